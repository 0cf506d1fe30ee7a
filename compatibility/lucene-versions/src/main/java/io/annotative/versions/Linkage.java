package io.annotative.versions;

import io.annotative.bridge.LuceneIndex;
import io.annotative.codec.AnnotativeCodec;
import io.annotative.experiments.Analysis;
import io.annotative.ingest.Loader;
import io.annotative.queries.AnnotativeQuery;
import io.annotative.store.Store;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.lucene.util.Version;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Links every class of our libraries against the Lucene on the class path. The JVM resolves a
 * reference only when it is first run, so a rare path could otherwise hide a missing method.
 */
public final class Linkage {
  private static final ClassLoader LOADER = Linkage.class.getClassLoader();

  /** A class of each library. */
  private static final List<Class<?>> LIBRARIES =
      List.of(
          Store.class,
          AnnotativeCodec.class,
          AnnotativeQuery.class,
          LuceneIndex.class,
          Loader.class,
          Analysis.class);

  /**
   * The classes that are for other versions. They must fail to link, which shows that faults are
   * found. Others may name them, and {@link Answers} shows that those never reach them.
   */
  private static final List<String> UNUSED =
      unused().stream().map(name -> "io/annotative/codec/internal/" + name).toList();

  private final Class<?> subject;
  private final MethodHandles.Lookup lookup;
  private final Set<String> faults = new TreeSet<>();

  private Linkage(Class<?> subject) throws IllegalAccessException {
    this.subject = subject;
    this.lookup = MethodHandles.privateLookupIn(subject, MethodHandles.lookup());
  }

  public static void main(String[] args) throws IOException, URISyntaxException {
    Map<String, Set<String>> broken = new TreeMap<>();
    for (Class<?> library : LIBRARIES) {
      Path jar = Path.of(library.getProtectionDomain().getCodeSource().getLocation().toURI());
      try (FileSystem zip = FileSystems.newFileSystem(jar);
          Stream<Path> files = Files.walk(zip.getPath("io"))) {
        for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) {
          ClassReader reader = new ClassReader(Files.readAllBytes(file));
          Set<String> faults = faults(reader);
          if (!faults.isEmpty()) {
            broken.put(reader.getClassName(), faults);
          }
        }
      }
    }
    broken.forEach((name, faults) -> System.err.println(name + ": " + faults));
    Expect.equal("classes that do not link", List.copyOf(broken.keySet()), UNUSED);
  }

  private static List<String> unused() {
    return switch (Version.LATEST.major + "." + Version.LATEST.minor) {
      case "9.11" -> List.of("Core912");
      case "10.3" -> List.of("Backward103", "Core104", "FlatImpacts");
      default -> List.of();
    };
  }

  private static Set<String> faults(ClassReader reader) {
    try {
      Linkage linkage = new Linkage(load(reader.getClassName()));
      // Asking for its methods links and verifies the class, without initializing it.
      linkage.checkAbstractMethods();
      reader.accept(linkage.new References(), ClassReader.SKIP_DEBUG);
      return linkage.faults;
    } catch (ReflectiveOperationException | LinkageError e) {
      return Set.of(e.toString());
    }
  }

  private static Class<?> load(String internalName) throws ClassNotFoundException {
    return Class.forName(internalName.replace('/', '.'), /* initialize= */ false, LOADER);
  }

  /** Finds the abstract methods that this Lucene has added, or whose types it has changed. */
  private void checkAbstractMethods() {
    List<Method> inherited = new ArrayList<>();
    for (Class<?> type = subject; type != null; type = type.getSuperclass()) {
      inherited.addAll(List.of(type.getDeclaredMethods()));
    }
    inherited.addAll(List.of(subject.getMethods()));
    Set<String> seen = new HashSet<>();
    for (Method method : inherited) {
      if (seen.add(method.getName() + Type.getMethodDescriptor(method))
          && Modifier.isAbstract(method.getModifiers())
          && !Modifier.isAbstract(subject.getModifiers())) {
        faults.add("does not implement " + method);
      }
    }
  }

  /** Resolves a member with the rights of the subject. {@code opcode} says how it is used. */
  private void resolve(
      int opcode, String ownerName, String name, String descriptor, boolean ofInterface) {
    if (ownerName.startsWith("java") || ownerName.startsWith("[") || UNUSED.contains(ownerName)) {
      return;
    }
    try {
      Class<?> owner = load(ownerName);
      boolean field = !descriptor.startsWith("(");
      MethodType type =
          MethodType.fromMethodDescriptorString(field ? "()" + descriptor : descriptor, LOADER);
      if (!field && owner.isInterface() != ofInterface) {
        faults.add(ownerName + " has changed between class and interface");
      } else if (name.equals("<init>") && owner == subject.getSuperclass()) {
        int modifiers = owner.getDeclaredConstructor(type.parameterArray()).getModifiers();
        if (!Modifier.isProtected(modifiers)) {
          lookup.findConstructor(owner, type);
        }
      } else if (name.equals("<init>")) {
        lookup.findConstructor(owner, type);
      } else {
        switch (opcode) {
          case Opcodes.GETSTATIC, Opcodes.PUTSTATIC ->
              lookup.findStaticGetter(owner, name, type.returnType());
          case Opcodes.GETFIELD, Opcodes.PUTFIELD ->
              lookup.findGetter(owner, name, type.returnType());
          case Opcodes.INVOKESTATIC -> lookup.findStatic(owner, name, type);
          case Opcodes.INVOKESPECIAL -> lookup.findSpecial(owner, name, type, subject);
          default -> lookup.findVirtual(owner, name, type);
        }
      }
    } catch (ReflectiveOperationException | LinkageError | TypeNotPresentException e) {
      faults.add(e.toString());
    }
  }

  private void resolveConstant(Object constant) {
    if (constant instanceof Handle handle) {
      int opcode =
          switch (handle.getTag()) {
            case Opcodes.H_GETFIELD -> Opcodes.GETFIELD;
            case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
            default -> Opcodes.INVOKEVIRTUAL;
          };
      resolve(opcode, handle.getOwner(), handle.getName(), handle.getDesc(), handle.isInterface());
    } else if (constant instanceof Type type
        && type.getSort() != Type.METHOD
        && !UNUSED.contains(type.getInternalName())) {
      try {
        lookup.accessClass(load(type.getInternalName()));
      } catch (ReflectiveOperationException | LinkageError e) {
        faults.add(e.toString());
      }
    }
  }

  /** Resolves all that the subject's code names. */
  private final class References extends ClassVisitor {
    References() {
      super(Opcodes.ASM9);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String method, String methodType, String signature, String[] exceptions) {
      return new MethodVisitor(Opcodes.ASM9) {
        @Override
        public void visitMethodInsn(
            int opcode, String owner, String name, String descriptor, boolean ofInterface) {
          resolve(opcode, owner, name, descriptor, ofInterface);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
          resolve(opcode, owner, name, descriptor, false);
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
          resolveConstant(Type.getObjectType(type));
        }

        @Override
        public void visitLdcInsn(Object constant) {
          resolveConstant(constant);
        }

        @Override
        public void visitInvokeDynamicInsn(
            String name, String descriptor, Handle bootstrap, Object... arguments) {
          if (Type.getReturnType(descriptor).getSort() == Type.OBJECT) {
            resolveConstant(Type.getReturnType(descriptor));
          }
          for (Object argument : arguments) {
            resolveConstant(argument);
          }
        }
      };
    }
  }
}
