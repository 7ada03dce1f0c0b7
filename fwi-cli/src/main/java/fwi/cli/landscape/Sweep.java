package fwi.cli.landscape;

/** A way to change the synthetic signal, by one parameter. */
enum Sweep {
  SHIFT("shift", "Time shift", "Shift (s)"),
  DILATION("dilation", "Dilation", "Stretch factor"),
  AMPLITUDE("amplitude", "Amplitude", "Amplitude factor"),
  NOISE("noise", "Noise", "Noise limit / peak of the signal");

  final String key;
  final String title;
  final String axis;

  Sweep(String key, String title, String axis) {
    this.key = key;
    this.title = title;
    this.axis = axis;
  }
}
