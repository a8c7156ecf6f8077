using static System.FormattableString;

namespace FairCoverage.Engine.Formulations;

/// <summary>A constraint's name in parts: a kind and up to two indices, which are shown counting from 1.</summary>
internal readonly record struct RowName(string Kind, int First = -1, int Second = -1)
{
    public override string ToString() =>
        (First, Second) switch
        {
            (< 0, _) => Kind,
            (_, < 0) => Invariant($"{Kind}{First + 1}"),
            _ => Invariant($"{Kind}{First + 1}_{Second + 1}"),
        };
}

/// <summary>A constraint without its terms, which end at <paramref name="End"/> in the program's list.</summary>
internal readonly record struct RowHead(RowName Parts, LpRelation Relation, double Limit, int End)
{
    public string Name => Parts.ToString();
}

/// <summary>
/// Collects a <see cref="LinearProgram"/>. It throws <see cref="OperationCanceledException"/> once the run must stop.
/// </summary>
internal sealed class ProgramBuilder(Formulation formulation, Run? run = null)
{
    private readonly List<string> notes = [];
    private readonly List<LpVariable> variables = [];
    private readonly List<RowHead> rows = [];
    private readonly List<LpTerm> terms = [];
    private int steps;

    public Goal Goal { get; set; }

    public void Note(string text) => notes.Add(text);

    public int Variable(
        string name,
        double lower,
        double upper,
        double objective = 0,
        bool isInteger = false,
        string? set = null
    )
    {
        Step();
        variables.Add(new LpVariable(name, lower, upper, objective, isInteger, set));
        return variables.Count - 1;
    }

    /// <summary>Adds a term to the constraint that the next <see cref="End"/> closes.</summary>
    public ProgramBuilder Term(int variable, double coefficient)
    {
        if (coefficient != 0)
            terms.Add(new LpTerm(variable, coefficient));
        return this;
    }

    public ProgramBuilder Terms(IEnumerable<LpTerm> more)
    {
        foreach (LpTerm term in more)
            Term(term.Variable, term.Coefficient);
        return this;
    }

    public void End(RowName name, LpRelation relation, double limit)
    {
        Step();
        rows.Add(new RowHead(name, relation, limit, terms.Count));
    }

    public LinearProgram Build() => new(formulation, [.. notes], [.. variables], [.. rows], [.. terms]) { Goal = Goal };

    private void Step()
    {
        if (++steps % 4096 == 0 && run is { MustStop: true })
            throw new OperationCanceledException();
    }
}
