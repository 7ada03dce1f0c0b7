package fwi.arrays;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * One of the things in an NPZ, MATLAB or HDF5 file, known by its header alone.
 *
 * @param summary its shape, or what it is if it is no array of real numbers
 * @param usable whether it holds several real numbers
 */
public record NamedArray(String name, String summary, boolean usable, Supplier<Content> content) {
  private static final int LISTED = 30;

  public static NamedArray of(String name, int[] shape, Supplier<Content> content) {
    return new NamedArray(name, NdArray.text(shape), NdArray.count(shape) > 1, content);
  }

  /** Returns something that is listed but cannot be read, such as "a cell array". */
  static NamedArray other(Source source, String name, String what) {
    return new NamedArray(
        name,
        what,
        false,
        () -> {
          throw source.fault(
              "holds %s as %s. Save it as one full array of real numbers.".formatted(name, what));
        });
  }

  /** Returns the array with this name or, for an empty name, the only one. */
  public static NamedArray choose(Source source, List<NamedArray> all, String name) {
    List<Predicate<NamedArray>> tests =
        name.isEmpty()
            ? List.of(NamedArray::usable, any -> all.size() == 1)
            : List.of(one -> one.name.equals(name), one -> one.name.endsWith("/" + name));
    for (Predicate<NamedArray> test : tests) {
      List<NamedArray> found = all.stream().filter(test).toList();
      if (found.size() == 1) {
        return found.get(0);
      }
    }
    String list =
        all.stream()
                .limit(LISTED)
                .map(one -> one.name + " (" + one.summary + ")")
                .collect(Collectors.joining(", "))
            + (all.size() > LISTED ? " and " + (all.size() - LISTED) + " more" : "");
    NamedArray first =
        all.stream()
            .filter(NamedArray::usable)
            .findFirst()
            .orElseThrow(
                () ->
                    source.fault(
                        "holds no array of real numbers"
                            + (all.isEmpty() ? ": it is empty." : ", only " + list + ".")));
    throw source.fault(
        "holds %s: %s. Name one, as in %s:%s."
            .formatted(
                name.isEmpty() ? "several arrays" : "no single array named '" + name + "', but",
                list,
                source.name().getFileName(),
                first.name));
  }
}
