/** Runs side by side: alternatives in the settings, their ranking, and their common report. */
package fwi.cli.compare;
