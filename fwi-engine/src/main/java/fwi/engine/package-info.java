/**
 * The inversion itself: the objective, the shot executors and the descent. It takes typed values
 * and arrays, and knows no setting, path or file.
 */
package fwi.engine;
