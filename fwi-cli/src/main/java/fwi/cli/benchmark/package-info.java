/** The benchmark: a comparison of the contestants on each member of some fixed cases. */
package fwi.cli.benchmark;
