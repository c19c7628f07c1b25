import com.sun.source.tree.*;
import java.util.*;

/** Finds the `if`s that test one subject against two or more types, joined by `else` or each leaving. */
class Chains {
  /** The tests of each chain among the `if`s that start here. Empty if this `if` continues an earlier one. */
  static List<List<Sites.Test>> startingAt(IfTree first, Tree parent) {
    if (parent instanceof IfTree outer && outer.getElseStatement() == first) return List.of();
    List<? extends Tree> siblings = switch (parent) {
      case BlockTree block -> block.getStatements();
      case CaseTree group when group.getStatements() != null -> group.getStatements();
      default -> List.of(first);
    };
    int index = siblings.indexOf(first);
    if (index > 0 && siblings.get(index - 1) instanceof IfTree previous && eachLeaves(previous)) return List.of();

    var bySubject = new LinkedHashMap<String, List<Sites.Test>>();
    for (var statement : siblings.subList(index, siblings.size())) {
      if (!(statement instanceof IfTree ladder)) break;
      var tests = new ArrayList<Sites.Test>();
      for (Tree link = ladder; link instanceof IfTree it; link = it.getElseStatement()) {
        collect(it, it.getCondition(), false, tests);
      }
      // An `if` with no `else`, which does not leave, is joined to nothing.
      if (ladder.getElseStatement() == null && !eachLeaves(ladder)) break;
      for (var test : tests) bySubject.computeIfAbsent(test.subject().toString(), _ -> new ArrayList<>()).add(test);
      if (!eachLeaves(ladder)) break;
    }
    return bySubject.values().stream()
        .filter(tests -> tests.stream().map(Chains::typeName).distinct().count() >= 2)
        .toList();
  }

  private static void collect(IfTree at, ExpressionTree condition, boolean isGuarded, List<Sites.Test> tests) {
    if (condition instanceof ParenthesizedTree it) collect(at, it.getExpression(), isGuarded, tests);
    if (condition instanceof InstanceOfTree it) {
      Tree label = it.getPattern() == null ? it.getType() : it.getPattern();
      tests.add(new Sites.Test(at, it.getExpression(), label, isGuarded));
    }
    boolean isAnd = condition.getKind() == Tree.Kind.CONDITIONAL_AND;
    if (condition instanceof BinaryTree it && (isAnd || it.getKind() == Tree.Kind.CONDITIONAL_OR)) {
      collect(at, it.getLeftOperand(), isGuarded || isAnd, tests);
      collect(at, it.getRightOperand(), isGuarded || isAnd, tests);
    }
  }

  private static String typeName(Sites.Test test) {
    return (test.label() instanceof BindingPatternTree it ? it.getVariable().getType() : test.label()).toString();
  }

  private static boolean eachLeaves(IfTree tree) {
    var rest = tree.getElseStatement();
    return leaves(tree.getThenStatement()) && (rest == null || (rest instanceof IfTree next && eachLeaves(next)));
  }

  private static boolean leaves(StatementTree statement) {
    return switch (statement) {
      case BlockTree it -> !it.getStatements().isEmpty() && leaves(it.getStatements().getLast());
      case IfTree it -> it.getElseStatement() != null && leaves(it.getThenStatement()) && leaves(it.getElseStatement());
      case TryTree it -> leaves(it.getBlock()) && it.getCatches().stream().allMatch(c -> leaves(c.getBlock()));
      case ReturnTree _, ThrowTree _, ContinueTree _, BreakTree _, YieldTree _ -> true;
      default -> false;
    };
  }
}
