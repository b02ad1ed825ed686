package dev.rlajdbc.tools.compatibility;

import dev.rlajdbc.Job;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes the driver's public types outside {@code internal}. */
final class PublicTypes {
  private static final Set<String> OF_EVERY_OBJECT = Set.of("equals", "hashCode", "toString");

  private PublicTypes() {}

  static void describe(Signature signature)
      throws IOException, URISyntaxException, ReflectiveOperationException {
    for (String name : classNames()) {
      Class<?> type = Class.forName(name, false, Job.class.getClassLoader());
      if (isPublic(type)) {
        describeKind(type, signature);
        describeSupertypes(type.getName(), type, signature);
        describeMembers(type, signature);
      }
    }
  }

  private static List<String> classNames() throws IOException, URISyntaxException {
    Path driver = Path.of(Job.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isDirectory(driver)) {
      return classNames(driver);
    }
    try (FileSystem jar = FileSystems.newFileSystem(driver)) {
      return classNames(jar.getPath("/"));
    }
  }

  private static List<String> classNames(Path root) throws IOException {
    String separator = root.getFileSystem().getSeparator();
    try (Stream<Path> files = Files.walk(root.resolve("dev"))) {
      return files
          .map(file -> root.relativize(file).toString().replace(separator, "."))
          .filter(name -> name.endsWith(".class") && !name.contains(".internal."))
          .map(name -> name.replaceFirst("\\.class$", ""))
          .toList();
    }
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  private static void describeKind(Class<?> type, Signature signature) {
    String subject = type.getName();
    String kind = type.isInterface() ? "interface " : "class ";
    signature.offers(subject, (kind + typeParameters(type.getTypeParameters())).strip());
    if (!type.isInterface() && !type.isEnum() && !Modifier.isFinal(type.getModifiers())) {
      signature.offers(subject, "can be extended");
    }
    if (type.isAnnotationPresent(Retention.class)) {
      signature.offers(subject, "retained until " + type.getAnnotation(Retention.class).value());
    }
    if (type.isAnnotationPresent(Target.class)) {
      Stream.of(type.getAnnotation(Target.class).value())
          .forEach(target -> signature.offers(subject, "annotates " + target));
    }
    if (type.isAnnotation()) {
      Stream.of(type.getDeclaredMethods())
          .filter(element -> element.getDefaultValue() == null)
          .forEach(element -> signature.requires(subject, element.getName()));
    }
  }

  /** Of the JDK's types only the nearest are listed, as what they extend varies with the JDK. */
  private static void describeSupertypes(String subject, Class<?> type, Signature signature) {
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .filter(parent -> parent != Object.class)
        .forEach(
            parent -> {
              if (isPublic(parent)) {
                signature.offers(subject, "is a " + parent.getName());
              }
              if (isOurs(parent)) {
                describeSupertypes(subject, parent, signature);
              }
            });
  }

  /** Inherited members are listed too, so that one may move to a supertype. */
  private static void describeMembers(Class<?> type, Signature signature)
      throws IllegalAccessException {
    String subject = type.getName();
    for (Constructor<?> constructor : type.getConstructors()) {
      signature.offers(subject, "new" + parametersAndThrows(constructor));
    }
    for (Method method : type.getMethods()) {
      if (isOurs(method.getDeclaringClass()) && !OF_EVERY_OBJECT.contains(method.getName())) {
        signature.offers(
            subject,
            method.getName()
                + parametersAndThrows(method)
                + " -> "
                + typeParameters(method.getTypeParameters())
                + method.getGenericReturnType().getTypeName()
                + staticMark(method));
      }
    }
    for (Field field : type.getFields()) {
      signature.offers(subject, describe(field));
    }
  }

  private static String describe(Field field) throws IllegalAccessException {
    if (field.isEnumConstant()) {
      return "constant " + field.getName();
    }
    // The compiler copies such a value into the program.
    boolean inlined =
        Modifier.isStatic(field.getModifiers())
            && (field.getType().isPrimitive() || field.getType() == String.class);
    return "field %s -> %s%s%s"
        .formatted(
            field.getName(),
            field.getGenericType().getTypeName(),
            staticMark(field),
            inlined ? " = " + field.get(null) : "");
  }

  private static String parametersAndThrows(Executable executable) {
    String parameters = names(executable.getGenericParameterTypes(), ", ");
    Type[] checked =
        Stream.of(executable.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .toArray(Type[]::new);
    return "(%s)%s"
        .formatted(
            executable.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters,
            checked.length == 0 ? "" : " throws " + names(checked, ", "));
  }

  private static String typeParameters(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
            .collect(Collectors.joining(", ", "<", "> "));
  }

  private static String names(Type[] types, String separator) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(separator));
  }

  private static String staticMark(Member member) {
    return Modifier.isStatic(member.getModifiers()) ? ", static" : "";
  }

  private static boolean isOurs(Class<?> type) {
    return type.getName().startsWith("dev.rlajdbc.");
  }
}
