package dev.latchwork.api;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.AttributeInfo;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.ClassFile;
import javassist.bytecode.ExceptionsAttribute;
import javassist.bytecode.FieldInfo;
import javassist.bytecode.InnerClassesAttribute;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.SignatureAttribute;
import javassist.bytecode.SignatureAttribute.ClassSignature;
import javassist.bytecode.SignatureAttribute.ClassType;

/**
 * A class as its users see it: a stub that declares what it inherits from the library's other
 * types, and does not name the hidden ones.
 *
 * <p>Most of a wrapper's methods are declared by its superclasses. japicmp compares class by class,
 * and takes any method that moved to a public superclass for unchanged. So it must be shown each
 * method on the public class through which it is called.
 */
final class PublicView {
  private static final int VISIBLE = AccessFlag.PUBLIC | AccessFlag.PROTECTED;

  private final Build build;
  private final ClassFile stub;
  private final boolean closed;
  private final Set<String> interfaces = new LinkedHashSet<>();
  private final Set<String> members = new HashSet<>();

  /** Writes a jar with the view of each class that a user can name. */
  static void write(Build build, Path jar) throws IOException, BadBytecode {
    try (var out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (ClassFile type : build.visibleClasses()) {
        out.putNextEntry(new JarEntry(type.getName().replace('.', '/') + ".class"));
        new PublicView(build, type).stub.write(new DataOutputStream(out));
      }
    }
  }

  private PublicView(Build build, ClassFile type) throws BadBytecode {
    this.build = build;
    String parent = type.getSuperclass();
    for (ClassFile hidden; (hidden = build.hidden(parent)) != null; ) {
      parent = hidden.getSuperclass();
    }
    stub = new ClassFile(type.isInterface(), type.getName(), parent);

    // To a user, a sealed type is a final one.
    closed = type.isFinal() || type.getAttribute("PermittedSubclasses") != null;
    stub.setAccessFlags(type.getAccessFlags() | (closed ? AccessFlag.FINAL : 0));
    for (AttributeInfo attribute : type.getAttributes()) {
      if (attribute instanceof SignatureAttribute) {
        stub.addAttribute(attribute.copy(stub.getConstPool(), null));
      } else if (attribute instanceof InnerClassesAttribute) {
        stub.addAttribute(nesting(type, attribute));
      }
    }
    absorb(type, Variables.NONE.declaring(signature(type).getParameters(), "ClassVariable"));
    stub.setInterfaces(interfaces.toArray(String[]::new));
  }

  /** A nested class has its modifiers here, and not in its access flags. */
  private AttributeInfo nesting(ClassFile type, AttributeInfo attribute) {
    var nesting = (InnerClassesAttribute) attribute.copy(stub.getConstPool(), null);
    int own = nesting.find(type.getName());
    if (closed && own >= 0) {
      nesting.setAccessFlags(own, nesting.accessFlags(own) | AccessFlag.FINAL);
    }
    return nesting;
  }

  /**
   * Adds a type's members, then those of its supertypes in the library, with type variables
   * replaced.
   */
  private void absorb(ClassFile type, Variables variables) throws BadBytecode {
    boolean own = type.getName().equals(stub.getName());
    for (MethodInfo method : type.getMethods()) {
      if (own || isInherited(method, type)) {
        add(method, variables);
      }
    }
    for (FieldInfo field : type.getFields()) {
      add(field, variables);
    }

    ClassFile parent = build.find(type.getSuperclass());
    if (parent != null) {
      absorb(
          parent,
          variables.inherited(signature(parent).getParameters(), signature(type).getSuperClass()));
    }
    String[] names = type.getInterfaces();
    for (int i = 0; i < names.length; i++) {
      if (build.hidden(names[i]) == null) {
        interfaces.add(names[i]);
      }
      ClassFile implemented = build.find(names[i]);
      if (implemented != null) {
        absorb(
            implemented,
            variables.inherited(
                signature(implemented).getParameters(), signature(type).getInterfaces()[i]));
      }
    }
  }

  private static boolean isInherited(MethodInfo method, ClassFile from) {
    return method.isMethod()
        && !(from.isInterface() && (method.getAccessFlags() & AccessFlag.STATIC) != 0);
  }

  private void add(MethodInfo method, Variables variables) throws BadBytecode {
    if (!isCallable(method.getAccessFlags())) {
      return;
    }
    if (!(method.getAttribute(SignatureAttribute.tag) instanceof SignatureAttribute generic)) {
      declare(method, method.getDescriptor(), variables);
      return;
    }
    // "T get()" is linked as returning Object, but compiled as returning what T stands for. japicmp
    // goes by descriptors, so it is shown both.
    String signature = generic.getSignature();
    Variables inScope =
        variables.declaring(
            SignatureAttribute.toMethodSignature(signature).getTypeParameters(), "MethodVariable");
    declare(method, method.getDescriptor(), inScope);
    declare(method, Variables.erase(inScope.replaceIn(signature), method.getDescriptor()), inScope);
  }

  private void declare(MethodInfo method, String descriptor, Variables variables) {
    if (!members.add(method.getName() + descriptor)) {
      return;
    }
    var copy = new MethodInfo(stub.getConstPool(), method.getName(), descriptor);
    int flags = method.getAccessFlags();
    // These two matter only to a subclass, and users can write none.
    copy.setAccessFlags(closed ? flags & ~(AccessFlag.ABSTRACT | AccessFlag.FINAL) : flags);
    AttributeInfo exceptions = method.getAttribute(ExceptionsAttribute.tag);
    if (exceptions != null) {
      copy.addAttribute(exceptions.copy(stub.getConstPool(), null));
    }
    if (method.getAttribute(SignatureAttribute.tag) instanceof SignatureAttribute generic) {
      copy.addAttribute(translate(generic, variables));
    }
    stub.addMethod2(copy);
  }

  private void add(FieldInfo field, Variables variables) {
    if (!isCallable(field.getAccessFlags()) || !members.add(field.getName())) {
      return;
    }
    var copy = new FieldInfo(stub.getConstPool(), field.getName(), field.getDescriptor());
    copy.setAccessFlags(field.getAccessFlags());
    if (field.getAttribute(SignatureAttribute.tag) instanceof SignatureAttribute generic) {
      copy.addAttribute(translate(generic, variables));
    }
    stub.addField2(copy);
  }

  private boolean isCallable(int flags) {
    return (flags & (closed ? AccessFlag.PUBLIC : VISIBLE)) != 0
        && (flags & AccessFlag.SYNTHETIC) == 0;
  }

  private SignatureAttribute translate(SignatureAttribute generic, Variables variables) {
    return new SignatureAttribute(stub.getConstPool(), variables.replaceIn(generic.getSignature()));
  }

  private static ClassSignature signature(ClassFile type) throws BadBytecode {
    if (type.getAttribute(SignatureAttribute.tag) instanceof SignatureAttribute generic) {
      return SignatureAttribute.toClassSignature(generic.getSignature());
    }
    return new ClassSignature(
        null,
        new ClassType(type.getSuperclass()),
        Stream.of(type.getInterfaces()).map(ClassType::new).toArray(ClassType[]::new));
  }
}
