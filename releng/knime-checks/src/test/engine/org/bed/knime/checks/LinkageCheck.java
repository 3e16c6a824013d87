package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.osgi.framework.Bundle;

/**
 * Compares everything of KNIME's that the built bundle's class files refer to with the real
 * classes, as that bundle's class loader sees them.
 */
final class LinkageCheck {
  private final Bundle bundle = Platform.getBundle("org.bed.knime.nodes");
  private final Set<String> seen = new TreeSet<>();
  private final Set<String> faults = new TreeSet<>();

  @Test
  void everyReferenceExistsWithTheSameKindAndDescriptor() throws Exception {
    for (URL file : Collections.list(bundle.findEntries("org", "*.class", true))) {
      try (InputStream bytes = file.openStream()) {
        check(new ClassReader(bytes));
      }
    }
    assertEquals(Set.of(), faults);
    assertTrue(
        seen.contains("org/knime/node/parameters/Widget.title"), "Annotations were not read.");
    System.out.println("Linkage: " + seen.size() + " classes and members of KNIME's match.");
  }

  @Test
  void aWrongDeclarationIsNoticed() {
    String row = "org/knime/core/data/DataRow";
    String getCell = "(I)Lorg/knime/core/data/DataCell;";
    method(row, "getCell", getCell, true, false);
    assertEquals(Set.of(), faults);
    method(row, "getCell", getCell, false, false);
    method(row, "getCell", getCell, true, true);
    method(row, "getCell", "(I)Ljava/lang/Object;", true, false);
    field("org/knime/core/data/def/IntCell", "TYPE", "Ljava/lang/Object;", true);
    load("org/knime/core/data/Absent");
    assertEquals(5, faults.size(), faults::toString);
  }

  private void check(ClassReader reader) throws ClassNotFoundException {
    ClassNode type = new ClassNode();
    Remapper everyClassName =
        new Remapper() {
          @Override
          public String map(String name) {
            load(name);
            return name;
          }
        };
    reader.accept(new ClassRemapper(type, everyClassName), 0);
    annotations(type.visibleAnnotations, type.invisibleAnnotations);
    type.fields.forEach(field -> annotations(field.visibleAnnotations, field.invisibleAnnotations));
    for (MethodNode method : type.methods) {
      annotations(method.visibleAnnotations, method.invisibleAnnotations);
      method.instructions.forEach(this::instruction);
    }
    // Loading fails for a class that extends an interface, or overrides what is final or sealed.
    Class<?> loaded = bundle.loadClass(type.name.replace('/', '.'));
    if (!Modifier.isAbstract(loaded.getModifiers())) {
      implementsEverything(loaded);
    }
  }

  private void instruction(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof MethodInsnNode call) {
      method(call.owner, call.name, call.desc, call.itf, opcode == Opcodes.INVOKESTATIC);
    } else if (instruction instanceof FieldInsnNode access) {
      field(
          access.owner,
          access.name,
          access.desc,
          opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC);
    } else if (instruction instanceof InvokeDynamicInsnNode lambda
        && lambda.bsm.getOwner().endsWith("LambdaMetafactory")) {
      method(
          Type.getReturnType(lambda.desc).getInternalName(),
          lambda.name,
          lambda.bsmArgs[0].toString(),
          true,
          false);
      Handle body = (Handle) lambda.bsmArgs[1];
      method(
          body.getOwner(),
          body.getName(),
          body.getDesc(),
          body.isInterface(),
          body.getTag() == Opcodes.H_INVOKESTATIC);
    }
  }

  private void method(
      String owner, String name, String descriptor, boolean ofInterface, boolean isStatic) {
    load(owner)
        .ifPresent(
            type -> {
              Stream<? extends Executable> candidates =
                  name.equals("<init>")
                      ? Stream.of(type.getDeclaredConstructors())
                          .filter(found -> Type.getConstructorDescriptor(found).equals(descriptor))
                      : methods(type).filter(found -> signature(found).equals(name + descriptor));
              expect(
                  type.isInterface() == ofInterface
                      && candidates.anyMatch(found -> fits(found.getModifiers(), isStatic)),
                  owner
                      + "."
                      + name
                      + descriptor
                      + (ofInterface ? " of an interface" : "")
                      + (isStatic ? ", static" : ""));
            });
  }

  private void field(String owner, String name, String descriptor, boolean isStatic) {
    load(owner)
        .ifPresent(
            type ->
                expect(
                    Stream.of(type.getFields())
                        .anyMatch(
                            found ->
                                found.getName().equals(name)
                                    && Type.getDescriptor(found.getType()).equals(descriptor)
                                    && fits(found.getModifiers(), isStatic)),
                    owner + "." + name + " " + descriptor));
  }

  private void annotations(List<AnnotationNode> visible, List<AnnotationNode> invisible) {
    for (AnnotationNode lost : invisible == null ? List.<AnnotationNode>of() : invisible) {
      if (lost.desc.startsWith("Lorg/knime/")) {
        faults.add(lost.desc + " is not kept at run time");
      }
    }
    for (AnnotationNode use : visible == null ? List.<AnnotationNode>of() : visible) {
      load(Type.getType(use.desc).getInternalName()).ifPresent(type -> annotation(use, type));
    }
  }

  private void annotation(AnnotationNode use, Class<?> type) {
    String owner = Type.getInternalName(type);
    Retention retention = type.getAnnotation(Retention.class);
    expect(
        retention != null && retention.value() == RetentionPolicy.RUNTIME,
        owner + " kept at run time");
    Map<String, Object> given = new HashMap<>();
    for (int index = 0; use.values != null && index < use.values.size(); index += 2) {
      given.put((String) use.values.get(index), use.values.get(index + 1));
    }
    for (Method member : type.getDeclaredMethods()) {
      Object value = given.remove(member.getName());
      if (value != null || member.getDefaultValue() == null) {
        expect(
            value != null && holds(member.getReturnType(), value), owner + "." + member.getName());
      }
    }
    given.keySet().forEach(name -> expect(false, owner + "." + name));
  }

  private boolean holds(Class<?> type, Object value) {
    if (value instanceof String[] constant) {
      return Type.getDescriptor(type).equals(constant[0])
          && Stream.of(type.getEnumConstants())
              .anyMatch(known -> ((Enum<?>) known).name().equals(constant[1]));
    }
    return value instanceof Type
        ? type == Class.class
        : MethodType.methodType(type).wrap().returnType().isInstance(value);
  }

  private void implementsEverything(Class<?> type) {
    Set<String> implemented =
        methods(type)
            .filter(method -> !Modifier.isAbstract(method.getModifiers()))
            .map(LinkageCheck::signature)
            .collect(Collectors.toSet());
    methods(type)
        .filter(
            method ->
                Modifier.isAbstract(method.getModifiers())
                    && !implemented.contains(signature(method)))
        .forEach(method -> faults.add(type.getName() + " does not implement " + method));
  }

  private static Stream<Method> methods(Class<?> type) {
    Stream<Method> inherited =
        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
            .flatMap(owner -> Stream.of(owner.getDeclaredMethods()));
    return Stream.concat(inherited, Stream.of(type.getMethods()));
  }

  private static String signature(Method method) {
    return method.getName() + Type.getMethodDescriptor(method);
  }

  private static boolean fits(int modifiers, boolean isStatic) {
    return Modifier.isStatic(modifiers) == isStatic
        && (Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers));
  }

  /** The class if it is one of KNIME's and is there. */
  private Optional<Class<?>> load(String name) {
    if (!name.startsWith("org/knime/")) {
      return Optional.empty();
    }
    try {
      Class<?> type = bundle.loadClass(name.replace('/', '.'));
      expect(Modifier.isPublic(type.getModifiers()), name);
      return Optional.of(type);
    } catch (ClassNotFoundException absent) {
      expect(false, name);
      return Optional.empty();
    }
  }

  private void expect(boolean found, String reference) {
    seen.add(reference);
    if (!found) {
      faults.add("KNIME has no " + reference);
    }
  }
}
