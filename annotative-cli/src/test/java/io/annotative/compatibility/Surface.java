package io.annotative.compatibility;

import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import io.annotative.Internal;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The Java API as a set of facts, one a line, that a caller may rely on. A compatible change only
 * adds facts.
 */
final class Surface {
  private static final Pattern NOT_API = Pattern.compile("\\.(internal|cli)(\\.|$)");

  private Surface() {}

  static SortedSet<String> facts(JavaClasses classes) {
    SortedSet<String> facts = new TreeSet<>();
    for (JavaClass type : classes) {
      if (isApi(type)) {
        facts(type).forEach(fact -> facts.add(type.getName() + ": " + fact));
      }
    }
    return facts;
  }

  /** Returns each place where the API names a type of ours that is not API. */
  static SortedSet<String> leaks(JavaClasses classes) {
    SortedSet<String> leaks = new TreeSet<>();
    for (JavaClass type : classes) {
      if (!isApi(type)) {
        continue;
      }
      for (JavaMember member : members(type)) {
        addLeaks(member.getFullName(), member.getAllInvolvedRawTypes(), leaks);
      }
      for (JavaType parent : parents(type)) {
        if (isAccessible(parent.toErasure())) {
          addLeaks(type.getName(), parent.getAllInvolvedRawTypes(), leaks);
        }
      }
    }
    return leaks;
  }

  private static void addLeaks(String place, Set<JavaClass> named, Set<String> leaks) {
    for (JavaClass type : named) {
      if (isOurs(type) && !isApi(type)) {
        leaks.add(place + " exposes " + type.getName());
      }
    }
  }

  private static boolean isOurs(JavaClass type) {
    return type.getName().startsWith("io.annotative.");
  }

  private static boolean isAccessible(JavaClass type) {
    return isAccessible(type.getModifiers());
  }

  private static boolean isAccessible(Set<JavaModifier> modifiers) {
    return (modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED))
        && !modifiers.contains(JavaModifier.SYNTHETIC);
  }

  private static boolean isApi(JavaClass type) {
    return isAccessible(type)
        && !NOT_API.matcher(type.getPackageName()).find()
        && !type.isAnnotatedWith(Internal.class)
        && type.getEnclosingClass().map(Surface::isApi).orElse(true);
  }

  private static boolean isHidden(JavaClass type) {
    return isOurs(type) && !isApi(type);
  }

  /** Returns the direct supertypes and, through those that callers cannot name, theirs. */
  private static List<JavaType> parents(JavaClass type) {
    List<JavaType> parents = new ArrayList<>(type.getInterfaces());
    type.getSuperclass().ifPresent(parents::add);
    for (JavaType parent : List.copyOf(parents)) {
      if (isHidden(parent.toErasure())) {
        parents.addAll(parents(parent.toErasure()));
      }
    }
    return parents;
  }

  private static List<JavaMember> members(JavaClass type) {
    List<JavaMember> members = new ArrayList<>(type.getMembers());
    for (JavaType parent : parents(type)) {
      if (isHidden(parent.toErasure())) {
        members.addAll(parent.toErasure().getMethods());
        members.addAll(parent.toErasure().getFields());
      }
    }
    members.removeIf(
        member ->
            !isAccessible(member.getModifiers())
                || member.isAnnotatedWith(Internal.class)
                || (member.getModifiers().contains(JavaModifier.PROTECTED)
                    && !isExtensible(type.reflect())));
    return members;
  }

  private static boolean isExtensible(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Stream.of(type.getDeclaredConstructors())
                .anyMatch(c -> (c.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0));
  }

  private static List<String> facts(JavaClass type) {
    Class<?> reflected = type.reflect();
    List<String> facts = new ArrayList<>();
    facts.add(kind(reflected) + variables(reflected.getTypeParameters()));
    for (JavaType parent : parents(type)) {
      if (!isHidden(parent.toErasure()) && !parent.toErasure().isEquivalentTo(Object.class)) {
        facts.add("is a " + parent.getName());
      }
    }
    boolean extensible = isExtensible(reflected);
    if (extensible) {
      // One line, since one more abstract method breaks every subtype.
      facts.add("can be extended by implementing " + abstractMethods(type));
    }
    for (JavaMember member : members(type)) {
      if (!(member instanceof JavaMethod method && isPlainOverride(type, method))) {
        facts.add(describe(member.reflect(), extensible));
      }
    }
    return facts.stream().map(fact -> fact.replace("java.lang.", "")).toList();
  }

  private static String kind(Class<?> type) {
    String kind =
        type.isAnnotation()
            ? "annotation"
            : type.isEnum() ? "enum" : type.isInterface() ? "interface" : "class";
    int shown = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC;
    shown |= kind.equals("class") ? Modifier.ABSTRACT : 0;
    return Modifier.toString(type.getModifiers() & shown) + " " + kind;
  }

  private static List<String> abstractMethods(JavaClass type) {
    return type.getMethods().stream()
        .filter(method -> method.getModifiers().contains(JavaModifier.ABSTRACT))
        .map(method -> method.getName() + "/" + method.getParameters().size())
        .sorted()
        .toList();
  }

  /** Whether a caller would find the very same method in a supertype that it can name. */
  private static boolean isPlainOverride(JavaClass type, JavaMethod method) {
    return Stream.concat(type.getAllRawSuperclasses().stream(), type.getAllRawInterfaces().stream())
        .filter(parent -> !isHidden(parent))
        .flatMap(parent -> Stream.of(parent.reflect().getDeclaredMethods()))
        .filter(other -> !Modifier.isStatic(other.getModifiers()))
        .anyMatch(other -> describe(other, false).equals(describe(method.reflect(), false)));
  }

  private static String describe(Member member, boolean extensible) {
    int shown = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC;
    shown |= extensible || member instanceof Field ? Modifier.FINAL : 0;
    String modifiers = Modifier.toString(member.getModifiers() & shown);
    if (member instanceof Field field) {
      String type = field.getGenericType().getTypeName();
      return modifiers + " " + type + " " + field.getName() + constant(field);
    }
    Executable code = (Executable) member;
    String name =
        code instanceof Constructor<?>
            ? "new"
            : ((Method) code).getGenericReturnType().getTypeName() + " " + code.getName();
    String parameters = names(code.getGenericParameterTypes());
    String thrown = names(code.getGenericExceptionTypes());
    return modifiers
        + variables(code.getTypeParameters())
        + " "
        + name
        + "("
        + (code.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + (thrown.isEmpty() ? ")" : ") throws " + thrown);
  }

  /** A constant's value is compiled into its callers. */
  private static String constant(Field field) {
    if (!Modifier.isStatic(field.getModifiers())
        || !(field.getType().isPrimitive() || field.getType() == String.class)) {
      return "";
    }
    try {
      field.setAccessible(true);
      return " = " + field.get(null);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(variable -> variable.getName() + " extends " + names(variable.getBounds()))
            .collect(joining(", ", " <", ">"));
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(joining(", "));
  }
}
