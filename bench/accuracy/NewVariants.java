import static java.util.stream.Collectors.joining;

import com.sun.source.tree.*;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.List;
import javax.lang.model.element.*;
import javax.lang.model.util.ElementFilter;

/** Prints the insertions that give each closed type a new variant. None has a line end, so no site moves. */
class NewVariants extends TreePathScanner<Void, Void> {
  private final Trees trees;
  private final String path;

  NewVariants(Trees trees, String path) {
    this.trees = trees;
    this.path = path;
  }

  @Override
  public Void visitClass(ClassTree tree, Void unused) {
    if (trees.getElement(getCurrentPath()) instanceof TypeElement type && !tree.getSimpleName().isEmpty()) {
      if (type.getKind() == ElementKind.ENUM) addConstant(tree, type);
      else if (type.getModifiers().contains(Modifier.SEALED)) addSubtype(tree, type);
    }
    return super.visitClass(tree, unused);
  }

  /** A copy of the last constant, since that has arguments and a body that compile. */
  private void addConstant(ClassTree tree, TypeElement type) {
    var constants = tree.getMembers().stream().filter(it -> isOfKind(it, ElementKind.ENUM_CONSTANT)).toList();
    if (constants.isEmpty()) return;
    var creation = (NewClassTree) ((VariableTree) constants.getLast()).getInitializer();
    String body = creation.getClassBody() == null ? "" : creation.getClassBody().getMembers().stream()
        .filter(it -> !(it instanceof MethodTree method && method.getReturnType() == null))
        .map(it -> it instanceof VariableTree ? it + ";" : it.toString())
        .collect(joining(" ", " { ", " }"));
    insert(type, endOf(constants.getLast()), ", NEW_VARIANT(" + creation.getArguments() + ")" + body);
  }

  /** An abstract leaf, which need implement nothing. */
  private void addSubtype(ClassTree tree, TypeElement type) {
    String name = "New" + type.getSimpleName();
    var parameters = tree.getTypeParameters();
    String passed = angled(parameters.stream().map(TypeParameterTree::getName).toList());
    String header = name + angled(parameters) + " extends " + type.getSimpleName() + passed;
    String declaration = type.getKind().isInterface()
        ? "non-sealed interface " + header + " {}"
        : "abstract static non-sealed class " + header + " { " + name + constructorFor(type) + " }";
    insert(type, endOf(tree) - 1, declaration);
    var permits = tree.getPermitsClause();
    // javac fills an implicit clause in, with trees that have no position.
    if (!permits.isEmpty() && endOf(permits.getLast()) > 0) {
      insert(type, endOf(permits.getLast()), ", " + type.getSimpleName() + "." + name);
    }
  }

  private static String angled(List<?> items) {
    return items.isEmpty() ? "" : items.stream().map(Object::toString).collect(joining(", ", "<", ">"));
  }

  private static String constructorFor(TypeElement type) {
    var parameters = ElementFilter.constructorsIn(type.getEnclosedElements()).getFirst().getParameters();
    return parameters.stream().map(it -> it.asType() + " " + it).collect(joining(", ", "(", ") throws Throwable"))
        + parameters.stream().map(Object::toString).collect(joining(", ", " { super(", "); }"));
  }

  private boolean isOfKind(Tree member, ElementKind kind) {
    var element = trees.getElement(new TreePath(getCurrentPath(), member));
    return element != null && element.getKind() == kind;
  }

  private long endOf(Tree tree) {
    return trees.getSourcePositions().getEndPosition(getCurrentPath().getCompilationUnit(), tree);
  }

  private void insert(TypeElement type, long offset, String text) {
    Truth.row("insertion", path, offset, type.getQualifiedName(), text);
  }
}
