/**
 * The report of a run: one page that opens offline, and its figures as files. {@link
 * fwi.report.Reporter} is the way in.
 */
package fwi.report;
