/**
 * Pages that open offline, and their figures as files. {@link fwi.report.RunPage} lays out the
 * report of a run, and any other report starts from a {@link fwi.report.Page}.
 */
package fwi.report;
