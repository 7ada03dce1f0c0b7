/**
 * Figures: {@link fwi.report.plot.Raster}s and {@link fwi.report.plot.Chart}s, laid out by a {@link
 * fwi.report.plot.Figure} and written as SVG or PNG.
 *
 * <p>Only the PNG needs AWT and a font. Chart libraries need both even to lay out an axis, and a
 * report has to be whole on a cluster node that has neither.
 */
package fwi.report.plot;
