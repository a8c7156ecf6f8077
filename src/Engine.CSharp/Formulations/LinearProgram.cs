using System.Collections;
using FairCoverage.Engine.Formulations;

namespace FairCoverage.Engine;

/// <summary>How the terms of a constraint compare with its limit.</summary>
public enum LpRelation
{
    /// <summary>≤</summary>
    AtMost,

    /// <summary>=</summary>
    Exactly,

    /// <summary>≥</summary>
    AtLeast,
}

/// <summary>A variable of a <see cref="LinearProgram"/>.</summary>
/// <param name="Name">Unique, and made of ASCII letters, digits and underscores.</param>
/// <param name="Lower">Its least value.</param>
/// <param name="Upper">Its greatest value, which is finite.</param>
/// <param name="Objective">Its coefficient in the objective.</param>
/// <param name="IsInteger">True when it must be a whole number.</param>
/// <param name="Set">The set that it chooses, if it chooses one.</param>
public sealed record LpVariable(string Name, double Lower, double Upper, double Objective, bool IsInteger, string? Set);

/// <summary>A coefficient times a variable.</summary>
/// <param name="Variable">The position in <see cref="LinearProgram.Variables"/>.</param>
/// <param name="Coefficient">Never 0.</param>
public readonly record struct LpTerm(int Variable, double Coefficient);

/// <summary>A constraint of a <see cref="LinearProgram"/>.</summary>
/// <param name="Name">Unique, and made of ASCII letters, digits and underscores.</param>
/// <param name="Terms">The left side.</param>
/// <param name="Relation">How the sides compare.</param>
/// <param name="Limit">The right side.</param>
public sealed record LpConstraint(string Name, IReadOnlyList<LpTerm> Terms, LpRelation Relation, double Limit);

/// <summary>An immutable linear program whose objective is maximized. Make one with <see cref="Formulator"/>.</summary>
public sealed class LinearProgram
{
    private readonly LpTerm[] terms;

    internal LinearProgram(
        Formulation formulation,
        string[] notes,
        LpVariable[] variables,
        RowHead[] rows,
        LpTerm[] terms
    )
    {
        Formulation = formulation;
        Notes = notes.AsReadOnly();
        Variables = variables.AsReadOnly();
        Rows = rows;
        this.terms = terms;
        Constraints = new ConstraintView(this);
    }

    /// <summary>Which program this is.</summary>
    public Formulation Formulation { get; }

    /// <summary>What the variables and constraints mean.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>First one for each set, in the order of <see cref="Instance.SetNames"/>, and then the others.</summary>
    public IReadOnlyList<LpVariable> Variables { get; }

    /// <summary>The constraints, apart from the bounds of the variables.</summary>
    public IReadOnlyList<LpConstraint> Constraints { get; }

    /// <summary>The number of terms in all constraints together.</summary>
    public int TermCount => terms.Length;

    /// <summary>
    /// What the objective measures. The number of sets and the cost are negated here, and minimized in the files.
    /// </summary>
    public Goal Goal { get; internal init; }

    internal bool IsNegated => Goal is Goal.FewestSets or Goal.LeastCost;

    internal string ObjectiveName =>
        Goal switch
        {
            Goal.FewestSets => "chosen",
            Goal.LeastCost => "cost",
            Goal.WorstOff => "least_share",
            _ => "covered",
        };

    internal RowHead[] Rows { get; }

    /// <summary>Writes the program in the CPLEX LP format.</summary>
    public void WriteLp(TextWriter writer) =>
        LpWriter.Write(this, writer ?? throw new ArgumentNullException(nameof(writer)));

    /// <summary>
    /// Writes the program in the free MPS format. MPS has no portable way to maximize, so an objective to maximize is
    /// negated.
    /// </summary>
    public void WriteMps(TextWriter writer) =>
        MpsWriter.Write(this, writer ?? throw new ArgumentNullException(nameof(writer)));

    /// <summary>The formulation and its size.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"{Formulation}: {Variables.Count:N0} variables, {Rows.Length:N0} constraints, {TermCount:N0} terms"
        );

    internal ReadOnlySpan<LpTerm> TermsOf(int row) => terms.AsSpan((row == 0 ? 0 : Rows[row - 1].End)..Rows[row].End);

    /// <summary>There is a constraint for every membership, so they become objects only when someone looks.</summary>
    private sealed class ConstraintView(LinearProgram program) : IReadOnlyList<LpConstraint>
    {
        public int Count => program.Rows.Length;

        public LpConstraint this[int row] =>
            new(
                program.Rows[row].Name,
                program.TermsOf(row).ToArray(),
                program.Rows[row].Relation,
                program.Rows[row].Limit
            );

        public IEnumerator<LpConstraint> GetEnumerator() =>
            Enumerable.Range(0, Count).Select(row => this[row]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
