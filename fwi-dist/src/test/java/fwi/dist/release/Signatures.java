package fwi.dist.release;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;
import static java.util.stream.Collectors.joining;

import com.google.common.reflect.ClassPath;
import com.google.common.reflect.TypeToken;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * An API as lines of text. A line is something that a program may rely on, and must stay, or a duty
 * of the program ("must implement", "must handle"), of which a released type may gain none.
 */
public final class Signatures {
  private static final Set<String> PACKAGES = Set.of("fwi.api", "fwi.runner", "fwi.testkit");
  private static final String DUTY = ": must ";

  private final SortedSet<String> lines = new TreeSet<>();
  private final Class<?> type;

  private Signatures(Class<?> type) {
    this.type = type;
  }

  /** Prints the listing of the class path, to freeze at a release. */
  public static void main(String[] args) throws IOException {
    exported().forEach(System.out::println);
  }

  static SortedSet<String> exported() throws IOException {
    return of(
        ClassPath.from(Signatures.class.getClassLoader()).getAllClasses().stream()
            .filter(found -> PACKAGES.contains(found.getPackageName()))
            .<Class<?>>map(ClassPath.ClassInfo::load)
            .toList());
  }

  static SortedSet<String> of(Collection<Class<?>> types) {
    SortedSet<String> all = new TreeSet<>();
    types.stream()
        .filter(Signatures::isReachable)
        .forEach(type -> all.addAll(new Signatures(type).describe()));
    return all;
  }

  /** Returns each difference that would stop a program from compiling or linking. */
  static List<String> breaks(Collection<String> released, Collection<String> current) {
    Set<String> types = new TreeSet<>();
    released.forEach(line -> types.add(line.substring(0, line.indexOf(':'))));
    return Stream.concat(
            released.stream()
                .filter(line -> !line.contains(DUTY) && !current.contains(line))
                .map(line -> "gone: " + line),
            current.stream()
                .filter(line -> line.contains(DUTY) && !released.contains(line))
                .filter(line -> types.contains(line.substring(0, line.indexOf(':'))))
                .map(line -> "new duty: " + line))
        .toList();
  }

  private static boolean isReachable(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isReachable(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return isPublic(modifiers) || isProtected(modifiers);
  }

  private SortedSet<String> describe() {
    String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class";
    add(access(type.getModifiers()) + kind + variables(type.getTypeParameters()));
    for (TypeToken<?> parent : TypeToken.of(type).getTypes()) {
      Class<?> raw = parent.getRawType();
      if (raw != type && raw != Object.class && isReachable(raw) && !type.isEnum()) {
        add("is a " + parent);
      }
    }
    if (type.isRecord()) {
      add("has the components " + Arrays.toString(type.getRecordComponents()));
    }
    boolean open = !isFinal(type.getModifiers()) && !type.isSealed();
    boolean extensible = open && type.isInterface();
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isPublic(constructor.getModifiers()) && !isAbstract(type.getModifiers())) {
        add(signature(constructor, "new"));
      }
      if (open && isVisible(constructor.getModifiers())) {
        add(signature(constructor, "super"));
        extensible = true;
      }
    }
    if (extensible) {
      add("can be extended");
    }
    describeMethods(extensible);
    describeFields();
    return lines;
  }

  private void describeMethods(boolean extensible) {
    Map<String, Method> methods = new LinkedHashMap<>();
    List<Method> candidates = new ArrayList<>(List.of(type.getMethods()));
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      candidates.addAll(List.of(owner.getDeclaredMethods()));
    }
    candidates.stream()
        .filter(method -> !method.isSynthetic())
        .forEach(
            method ->
                methods.putIfAbsent(
                    method.getName() + Arrays.toString(method.getParameterTypes()), method));
    List<String> abstracts = new ArrayList<>();
    for (Method method : methods.values()) {
      int modifiers = method.getModifiers();
      String text = signature(method, name(method.getGenericReturnType()) + " " + method.getName());
      if (extensible && isAbstract(modifiers)) {
        abstracts.add(method.getName());
        add("must implement " + text);
      }
      if (isVisible(modifiers) && isOurs(method) && !isOfObject(method)) {
        add(access(modifiers) + text);
        if (extensible && !isFinal(modifiers) && !isStatic(modifiers)) {
          add("can override " + text);
        }
      }
    }
    if (type.isInterface() && abstracts.size() == 1) {
      add("can be a lambda for " + abstracts.get(0));
    }
  }

  private void describeFields() {
    for (Class<?> owner : TypeToken.of(type).getTypes().rawTypes()) {
      for (Field field : owner.getDeclaredFields()) {
        int modifiers = field.getModifiers();
        if (!isVisible(modifiers) || !isOurs(field)) {
          continue;
        }
        add(access(modifiers) + name(field.getGenericType()) + " " + field.getName() + of(field));
        if (!isFinal(modifiers)) {
          add("can assign " + field.getName());
        }
        if (field.isEnumConstant()) {
          add("must handle " + field.getName());
        }
      }
    }
  }

  /** The value of a constant is copied into the programs that use it. */
  private static String of(Field field) {
    boolean constant = isStatic(field.getModifiers()) && isFinal(field.getModifiers());
    if (!constant || !(field.getType().isPrimitive() || field.getType() == String.class)) {
      return "";
    }
    try {
      field.setAccessible(true);
      return " = " + field.get(null);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }

  private String signature(Executable member, String head) {
    String parameters =
        Stream.of(member.getGenericParameterTypes()).map(this::name).collect(joining(", "));
    String checked =
        Stream.of(member.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .filter(thrown -> !Error.class.isAssignableFrom(thrown))
            .map(Class::getName)
            .sorted()
            .collect(joining(", "));
    return (variables(member.getTypeParameters()) + " " + head).strip()
        + "("
        + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")"
        + (checked.isEmpty() ? "" : " throws " + checked);
  }

  /** Source sees an inherited type variable filled in, and a binary sees its bound. */
  private String name(Type declared) {
    String filled = TypeToken.of(type).resolveType(declared).toString();
    return declared instanceof TypeVariable<?> && !filled.equals(declared.getTypeName())
        ? filled + " as " + TypeToken.of(declared).getRawType().getName()
        : declared instanceof Class<?> ? declared.getTypeName() : filled;
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(
                variable ->
                    Stream.of(variable.getBounds())
                        .map(Type::getTypeName)
                        .collect(joining(" & ", variable.getName() + " extends ", "")))
            .collect(joining(", ", "<", ">"));
  }

  private static String access(int modifiers) {
    return (isPublic(modifiers) ? "public " : "protected ")
        + (isStatic(modifiers) ? "static " : "");
  }

  /** What the JDK's classes declare differs between its versions. */
  private static boolean isOurs(Member member) {
    return !member.getDeclaringClass().getName().startsWith("java.");
  }

  private static boolean isOfObject(Method method) {
    return Stream.of(Object.class.getMethods())
        .anyMatch(
            inherited ->
                inherited.getName().equals(method.getName())
                    && Arrays.equals(inherited.getParameterTypes(), method.getParameterTypes()));
  }

  private void add(String fact) {
    lines.add(type.getName() + ": " + fact.replace("java.lang.", ""));
  }
}
