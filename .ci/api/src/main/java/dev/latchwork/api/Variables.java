package dev.latchwork.api;

import static java.util.regex.Matcher.quoteReplacement;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.SignatureAttribute;
import javassist.bytecode.SignatureAttribute.ClassType;
import javassist.bytecode.SignatureAttribute.MethodSignature;
import javassist.bytecode.SignatureAttribute.TypeArgument;
import javassist.bytecode.SignatureAttribute.TypeParameter;

/**
 * What each type variable in scope stands for, both written as in a class file's signatures.
 *
 * <p>japicmp takes any variable for {@code Object}. So a variable that the user chooses is replaced
 * by a made-up class, named after its position.
 */
record Variables(Map<String, String> meanings) {
  static final Variables NONE = new Variables(Map.of());

  /** A class's name, which is passed over, or a variable. */
  private static final Pattern NAME_OR_VARIABLE = Pattern.compile("L[^;<]+|T\\w+;");

  /** Adds variables that the user chooses. Those of a class and a method get different prefixes. */
  Variables declaring(TypeParameter[] parameters, String prefix) {
    Map<String, String> all = new HashMap<>(meanings);
    for (int i = 0; i < parameters.length; i++) {
      all.put(key(parameters[i]), "L" + prefix + (i + 1) + ";");
    }
    return new Variables(all);
  }

  /** Returns a supertype's variables, given how the type in this scope mentions it. */
  Variables inherited(TypeParameter[] parameters, ClassType mention) {
    Map<String, String> bound = new HashMap<>();
    TypeArgument[] arguments = mention.getTypeArguments();
    for (int i = 0; arguments != null && i < arguments.length; i++) {
      bound.put(key(parameters[i]), replaceIn(arguments[i].getType().encode()));
    }
    return new Variables(bound);
  }

  private static String key(TypeParameter parameter) {
    return "T" + parameter.getName() + ";";
  }

  String replaceIn(String signature) {
    return NAME_OR_VARIABLE
        .matcher(signature)
        .replaceAll(part -> quoteReplacement(meanings.getOrDefault(part.group(), part.group())));
  }

  /** Returns the descriptor, with the signature's class in each place where that names one. */
  static String erase(String signature, String descriptor) throws BadBytecode {
    MethodSignature generic = SignatureAttribute.toMethodSignature(signature);
    MethodSignature plain = SignatureAttribute.toMethodSignature(descriptor);
    var parameters = plain.getParameterTypes();
    if (parameters.length != generic.getParameterTypes().length) {
      return descriptor; // An inner class's constructor has a parameter that its source lacks.
    }
    Arrays.setAll(parameters, i -> erase(generic.getParameterTypes()[i], parameters[i]));
    var result = erase(generic.getReturnType(), plain.getReturnType());
    return new MethodSignature(null, parameters, result, null).encode();
  }

  private static SignatureAttribute.Type erase(
      SignatureAttribute.Type generic, SignatureAttribute.Type plain) {
    return generic instanceof ClassType ? new ClassType(generic.jvmTypeName()) : plain;
  }
}
