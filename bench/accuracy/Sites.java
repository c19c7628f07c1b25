import static java.util.stream.Collectors.joining;

import com.sun.source.tree.*;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.*;
import java.util.stream.Stream;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.Types;

/** Prints each switch and chain over a closed type, and what javac's types say a new variant would do there. */
class Sites extends TreePathScanner<Void, Void> {
  /** One question that a site asks of its subject. `label` is a pattern, a type or an enum constant. */
  record Test(Tree at, ExpressionTree subject, Tree label, boolean isGuarded) {}

  private final Trees trees;
  private final Types types;
  private final String path;

  Sites(Trees trees, Types types, String path) {
    this.trees = trees;
    this.types = types;
    this.path = path;
  }

  @Override
  public Void visitSwitch(SwitchTree tree, Void unused) {
    addSwitch(tree, tree.getExpression(), tree.getCases());
    return super.visitSwitch(tree, unused);
  }

  @Override
  public Void visitSwitchExpression(SwitchExpressionTree tree, Void unused) {
    addSwitch(tree, tree.getExpression(), tree.getCases());
    return super.visitSwitchExpression(tree, unused);
  }

  @Override
  public Void visitIf(IfTree tree, Void unused) {
    for (var tests : Chains.startingAt(tree, getCurrentPath().getParentPath().getLeaf())) {
      add("chain", tests.getFirst().at(), tests.getFirst().subject(), tests, true, false);
    }
    return super.visitIf(tree, unused);
  }

  private void addSwitch(Tree tree, ExpressionTree selector, List<? extends CaseTree> cases) {
    var tests = new ArrayList<Test>();
    boolean hasDefault = false;
    boolean isClassic = tree instanceof SwitchTree;
    for (var arm : cases) {
      for (var label : arm.getLabels()) {
        if (label instanceof PatternCaseLabelTree it) {
          tests.add(new Test(tree, selector, it.getPattern(), arm.getGuard() != null));
          isClassic = false;
        } else if (label instanceof ConstantCaseLabelTree it) {
          if (it.getConstantExpression().getKind() == Tree.Kind.NULL_LITERAL) isClassic = false;
          else tests.add(new Test(tree, selector, it.getConstantExpression(), false));
        } else hasDefault = true;
      }
    }
    add("switch", tree, selector, tests, hasDefault, isClassic);
  }

  private void add(
      String kind, Tree at, ExpressionTree subject, List<Test> tests, boolean hasDefault, boolean isClassic) {
    TypeMirror selector = typeOf(subject);
    var root = boundsOf(selector).filter(Sites::isClosed).findFirst().orElse(null);
    if (root == null) return;
    var unguarded = tests.stream().filter(it -> !it.isGuarded()).map(Test::label).toList();
    var cases = unguarded.stream()
        .filter(it -> it instanceof DeconstructionPatternTree || !covers(it, selector))
        .toList();
    boolean mayFallOut = isClassic && root.getKind() == ElementKind.ENUM;
    boolean hasCatchAll = hasDefault || cases.size() < unguarded.size() || mayFallOut;
    var reached = closedBelow(root).distinct()
        .filter(type -> cases.stream().noneMatch(it -> covers(it, type.asType())));

    var unit = getCurrentPath().getCompilationUnit();
    long line = unit.getLineMap().getLineNumber(trees.getSourcePositions().getStartPosition(unit, at));
    String level = !hasCatchAll ? "error" : isCovered(root, cases) ? "warning" : "notice";
    Truth.row(kind, path, line, root, level, reached.map(Object::toString).collect(joining(" ")));
  }

  private boolean isCovered(TypeElement type, List<Tree> cases) {
    if (cases.stream().anyMatch(it -> covers(it, type.asType()))) return true;
    if (type.getKind() == ElementKind.ENUM) {
      var constants = type.getEnclosedElements().stream().filter(it -> it.getKind() == ElementKind.ENUM_CONSTANT);
      return cases.stream().map(it -> trees.getElement(pathOf(it))).toList().containsAll(constants.toList());
    }
    boolean isAbstract = type.getModifiers().contains(Modifier.ABSTRACT);
    return isClosed(type) && isAbstract && subtypesOf(type).allMatch(it -> isCovered(it, cases));
  }

  /** Whether a label matches every value of a type. */
  private boolean covers(Tree label, TypeMirror type) {
    if (label instanceof AnyPatternTree) return true;
    var element = trees.getElement(pathOf(label));
    if (element != null && element.getKind() == ElementKind.ENUM_CONSTANT) return false;
    if (!types.isSubtype(types.erasure(type), types.erasure(typeOf(label)))) return false;
    if (!(label instanceof DeconstructionPatternTree pattern)) return true;
    var components = ((TypeElement) types.asElement(typeOf(label))).getRecordComponents().iterator();
    return pattern.getNestedPatterns().stream().allMatch(it -> covers(it, components.next().asType()));
  }

  private Stream<TypeElement> boundsOf(TypeMirror type) {
    if (type instanceof TypeVariable it) return boundsOf(it.getUpperBound());
    if (type instanceof IntersectionType it) return it.getBounds().stream().flatMap(this::boundsOf);
    return type instanceof DeclaredType it ? Stream.of((TypeElement) it.asElement()) : Stream.empty();
  }

  private Stream<TypeElement> closedBelow(TypeElement type) {
    if (!isClosed(type)) return Stream.empty();
    return Stream.concat(Stream.of(type), subtypesOf(type).flatMap(this::closedBelow));
  }

  private Stream<TypeElement> subtypesOf(TypeElement type) {
    if (type.getKind() == ElementKind.ENUM) return Stream.empty();
    return type.getPermittedSubclasses().stream().flatMap(this::boundsOf);
  }

  private static boolean isClosed(TypeElement type) {
    return type.getKind() == ElementKind.ENUM || type.getModifiers().contains(Modifier.SEALED);
  }

  private TypeMirror typeOf(Tree tree) {
    return trees.getTypeMirror(pathOf(tree));
  }

  private TreePath pathOf(Tree tree) {
    return new TreePath(getCurrentPath(), tree);
  }
}
