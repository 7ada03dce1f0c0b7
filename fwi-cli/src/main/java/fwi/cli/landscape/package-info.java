/** Misfits on signals alone, with no model and no solver. */
package fwi.cli.landscape;
