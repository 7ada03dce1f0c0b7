package fwi.api;

/** The frequencies that a stage fits, in Hz: those of the wavelet after the stage's filters. */
public final class Band {
  private final double lowest;
  private final double dominant;
  private final double highest;
  private final double wavelet;

  private Band(double lowest, double dominant, double highest, double wavelet) {
    Require.positive("The wavelet's frequency", wavelet);
    Require.positive("The dominant frequency", dominant);
    Require.that(
        lowest >= 0 && lowest <= dominant && dominant <= highest,
        "The dominant frequency must lie within the band");
    this.lowest = lowest;
    this.dominant = dominant;
    this.highest = highest;
    this.wavelet = wavelet;
  }

  /** Returns a band. The frequencies do not decrease. */
  public static Band of(double lowest, double dominant, double highest) {
    return new Band(lowest, dominant, highest, dominant);
  }

  /** Returns this band with another {@link #wavelet} frequency. */
  public Band withWavelet(double frequency) {
    return new Band(lowest, dominant, highest, frequency);
  }

  /** Returns the dominant frequency before the stage's filters, which is the same in all stages. */
  public double wavelet() {
    return wavelet;
  }

  /** Returns the least frequency at which the amplitude reaches a tenth of its peak. */
  public double lowest() {
    return lowest;
  }

  /** Returns the frequency at which the amplitude peaks. */
  public double dominant() {
    return dominant;
  }

  /** Returns the greatest frequency at which the amplitude reaches a tenth of its peak. */
  public double highest() {
    return highest;
  }

  @Override
  public String toString() {
    return Numbers.text(lowest) + " to " + Numbers.text(highest) + " Hz";
  }
}
