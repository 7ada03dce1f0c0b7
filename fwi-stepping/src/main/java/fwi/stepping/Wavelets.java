package fwi.stepping;

import fwi.api.PointSource;
import fwi.api.Setup;
import fwi.api.Wavelet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The spectra of all the wavelets of a setup. The widest decides how finely to compute. */
public final class Wavelets {
  private final Wavelet common;
  private final Map<Wavelet, WaveletSpectrum> spectra = new LinkedHashMap<>();

  public Wavelets(Setup setup) {
    common = setup.wavelet();
    setup.wavelets().forEach(wavelet -> spectra.put(wavelet, new WaveletSpectrum(wavelet)));
  }

  public WaveletSpectrum of(PointSource source) {
    WaveletSpectrum spectrum = spectra.get(source.wavelet().orElse(common));
    if (spectrum == null) {
      throw new IllegalArgumentException(
          "The wavelet of the source at " + source + " is not in the setup. Use Setup.withShots.");
    }
    return spectrum;
  }

  /** Returns those that are not silent, if there are any: silence has no band. */
  public List<WaveletSpectrum> all() {
    List<WaveletSpectrum> sounding = spectra.values().stream().filter(s -> s.peak() > 0).toList();
    return sounding.isEmpty() ? List.copyOf(spectra.values()) : sounding;
  }

  /** Returns the frequency above which all are negligible, in Hz. */
  public double band() {
    return all().stream().mapToDouble(WaveletSpectrum::band).max().orElseThrow();
  }

  /** Returns the frequency by which points per wavelength are counted, in Hz. */
  public double highest() {
    return all().stream().mapToDouble(WaveletSpectrum::highest).max().orElseThrow();
  }
}
