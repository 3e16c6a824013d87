package org.bed.knime.core.model.formula;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.SizeLimit;
import org.jspecify.annotations.Nullable;
import org.scijava.parsington.ExpressionParser;
import org.scijava.parsington.Group;
import org.scijava.parsington.Operator;
import org.scijava.parsington.Operators;
import org.scijava.parsington.ParseOperation;
import org.scijava.parsington.Variable;

/**
 * Parsington's parser, given the operators of a formula and made to refuse every malformed
 * expression with its position. Its tokens are Doubles, {@link Word}s, {@link Name}s, {@link
 * Sign}s, and Parsington's groups and calls.
 */
final class Postfix extends ParseOperation {
  /** The spelling of a name. */
  static final String NAME = "[\\p{L}_][\\p{L}\\p{Nd}_]*+";

  private static final Pattern NAME_AND_CALL =
      Pattern.compile("(?:(?:np|numpy|math)\\.)?+(" + NAME + ")(\\s*+\\()?+");
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");
  private static final Pattern LABEL = Pattern.compile("(" + NAME + ")\\s*+=(?!=)\\s*+");
  private static final Pattern WORD = Pattern.compile(Statements.WORD);
  private static final ExpressionParser BRACKETS = new ExpressionParser(List.of(Operators.PARENS));

  /** A name, where it stands in the formula, and whether a bracket follows it. */
  static final class Name extends Variable {
    private final int index;
    private final boolean called;
    private final Map<Integer, Word> labels = new TreeMap<>();
    private int argument;

    Name(String text, int index, boolean called) {
      super(text);
      this.index = index;
      this.called = called;
    }

    int index() {
      return index;
    }

    boolean called() {
      return called;
    }

    /** The names that a call gives to its arguments, by their positions from 0. */
    Map<Integer, Word> labels() {
      return labels;
    }
  }

  /** An operator, and where it stands in the formula. */
  static final class Sign extends Operator {
    private final Notation notation;
    private final int index;

    Sign(Notation notation, String text, int index) {
      super(
          text,
          notation.isPrefix() ? 1 : 2,
          notation.groupsFromRight() ? Associativity.RIGHT : Associativity.LEFT,
          notation.precedence());
      this.notation = notation;
      this.index = index;
    }

    Notation notation() {
      return notation;
    }

    int index() {
      return index;
    }
  }

  /** A text in quotes, without them, and where it stands in the formula. */
  record Word(String text, int index) {}

  private record Bracket(int at, @Nullable Name call) {
    boolean ofCall() {
      return call != null;
    }
  }

  private final FormulaText source;
  private final int offset;
  private final Deque<Bracket> open = new ArrayDeque<>();
  private @Nullable Name calling;

  /** The call of which an argument starts at the next token. */
  private @Nullable Name awaiting;

  private int precedenceBefore;

  private Postfix(FormulaText source, int from, int to) {
    super(BRACKETS, source.text().substring(from, to));
    this.source = source;
    this.offset = from;
  }

  /** The tokens of the expression in a stretch of the source, operands first. */
  static List<Object> of(FormulaText source, int from, int to) {
    return new Postfix(source, from, to).parsePostfix();
  }

  // The parser calls this before each token and at the end.
  @Override
  protected void parseWhitespace() {
    super.parseWhitespace();
    skipLabel();
    if (pos.get() == expression.length() && !infix) {
      throw fault(pos.get(), "a number, a name or a bracket is missing here.");
    }
    if (pos.get() == expression.length() && !open.isEmpty()) {
      throw fault(open.element().at(), "this bracket is never closed. Add a \")\".");
    }
  }

  private void skipLabel() {
    Name call = awaiting;
    awaiting = null;
    Matcher label = ahead(LABEL);
    if (call == null || !label.lookingAt()) {
      return;
    }
    Word name = new Word(label.group(1), offset + label.start());
    if (!NamedArguments.compares(call, call.argument, name.text())) {
      call.labels.put(call.argument, name);
      pos.set(label.end());
    } else if (call.argument > 0 && NamedArguments.isChoice(call)) {
      source.doubt(
          name.index(),
          "this = compares, and gives 1 or 0. Write == to confirm that, or else remove the name.");
    }
  }

  @Override
  protected @Nullable Object parseLiteral() {
    Matcher word = ahead(WORD);
    if (!infix && word.lookingAt()) {
      pos.set(word.end());
      return new Word(
          expression.substring(word.start() + 1, word.end() - 1), offset + word.start());
    }
    Matcher number = ahead(NUMBER);
    if (infix || !number.lookingAt()) {
      return null;
    }
    double value = Numbers.parse(number.group());
    if (Double.isNaN(value)) {
      throw fault(pos.get(), Names.quote(number.group()) + " is too large. Use other units.");
    }
    pos.set(number.end());
    return value;
  }

  @Override
  protected @Nullable String parseElementSeparator() {
    if (currentChar() == ',') {
      Name call = open.isEmpty() ? null : open.element().call();
      if (call == null) {
        throw fault(
            pos.get(),
            "a comma can only separate the arguments of a function. Write decimals with a point.");
      }
      precedenceBefore = 0;
      call.argument++;
      awaiting = call;
    }
    return super.parseElementSeparator();
  }

  @Override
  protected @Nullable Operator parseOperator() {
    if (currentChar() == '(') {
      if (infix && calling == null) {
        throw unexpected();
      }
      open.push(new Bracket(pos.get(), calling));
      awaiting = calling;
      calling = null;
      precedenceBefore = 0;
      SizeLimit.FORMULA_NESTING.check(
          open.size(), source.place(), "Define the inner parts on lines of their own.");
      return super.parseOperator();
    }
    for (Notation notation : Notation.values()) {
      Matcher spelling = ahead(notation.spellings());
      if (notation.isPrefix() != infix && spelling.lookingAt()) {
        return sign(notation, spelling);
      }
    }
    return null;
  }

  private Sign sign(Notation notation, Matcher spelling) {
    if (spelling.group().equals("=") && open.isEmpty()) {
      throw unexpected();
    }
    if (notation == Notation.NOT && precedenceBefore > notation.precedence()) {
      throw fault(pos.get(), "it is unclear how far this negation reaches. Put it in brackets.");
    }
    precedenceBefore = notation.precedence();
    pos.set(spelling.end());
    return new Sign(notation, spelling.group(), offset + spelling.start());
  }

  @Override
  protected @Nullable Group parseGroupTerminator() {
    if (currentChar() == ')') {
      boolean emptyCall =
          !open.isEmpty()
              && open.element().ofCall()
              && expression.substring(open.element().at() + 1, pos.get()).isBlank();
      if (!infix && !emptyCall) {
        throw unexpected();
      }
      if (open.poll() == null) {
        throw fault(pos.get(), "this bracket closes nothing. Remove it, or add a \"(\".");
      }
    }
    return super.parseGroupTerminator();
  }

  // The last kind of token that the parser tries.
  @Override
  protected Variable parseVariable() {
    Matcher name = ahead(NAME_AND_CALL);
    if (infix || !name.lookingAt()) {
      throw unexpected();
    }
    Name found = new Name(name.group(1), offset + name.start(), name.group(2) != null);
    calling = found.called() ? found : null;
    pos.set(name.end(1));
    return found;
  }

  private Matcher ahead(Pattern pattern) {
    return pattern.matcher(expression).region(pos.get(), expression.length());
  }

  private BadInputException unexpected() {
    int at = pos.get();
    String found = Names.quote(Character.toString(expression.codePointAt(at)));
    if (expression.startsWith("//", at - 1)) {
      return fault(at - 1, "\"//\" is not an operator. Write floor(a/b), or # before a comment.");
    }
    if (currentChar() == '=') {
      return fault(
          at,
          "\"=\" can only follow the name that starts a definition. Is a ; missing? To compare,"
              + " write ==.");
    }
    if (currentChar() == '\'' && infix) {
      return fault(
          at,
          "a prime can only start a statement, as in x' = v. To read a rate, give it a name; for x'', add the state v with v' = ... as well.");
    }
    if (currentChar() == '%') {
      return fault(at, "\"%\" has two meanings. Write mod(a, b) for a remainder, or 0.05 for 5%.");
    }
    if ("+-*/^),<>&|".indexOf(currentChar()) >= 0) {
      return fault(at, "a number, a name or a bracket is missing before " + found + ".");
    }
    if (currentChar() == '"' && !ahead(WORD).lookingAt()) {
      return fault(at, "this quotation mark is never closed. Add one after the word.");
    }
    if ("(\"".indexOf(currentChar()) >= 0
        || ahead(NUMBER).lookingAt()
        || ahead(NAME_AND_CALL).lookingAt()) {
      return fault(
          at,
          "an operator is missing before " + found + ". Write * to multiply, or ; to end a line.");
    }
    return fault(at, found + " has no meaning here. Use numbers, names, + - * / ^ and ( ).");
  }

  private BadInputException fault(int at, String causeAndRemedy) {
    return source.fault(offset + at, causeAndRemedy);
  }
}
