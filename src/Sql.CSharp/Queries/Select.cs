using static System.FormattableString;

namespace FairCoverage.Sql.Queries;

/// <summary>What a query reads.</summary>
/// <param name="From">The text after FROM.</param>
/// <param name="Condition">What its rows must meet, for an engine that needs that kept apart.</param>
internal sealed record Relation(string From, string? Condition = null);

/// <summary>A value to work out for each row or, with no name, a condition that it must meet.</summary>
internal sealed record Step(string? Name, string Sql);

/// <summary>A query, before a dialect writes it: steps for each row, and then columns or sums by key.</summary>
/// <param name="source">The rows.</param>
/// <param name="prefix">Starts the names of its values, which must differ from those of a query around it.</param>
internal sealed class Select(Relation source, string prefix = "fc_")
{
    private readonly List<Step> steps = [];
    private readonly List<Step> outputs = [];
    private readonly List<string> keys = [];

    public Relation Source => source;

    public IReadOnlyList<Step> Steps => steps;

    /// <summary>Empty unless there are sums.</summary>
    public IReadOnlyList<string> GroupKeys => keys.Count < outputs.Count ? keys : [];

    /// <summary>The text after SELECT.</summary>
    public string Outputs =>
        string.Join(", ", outputs.Select(each => each.Sql == each.Name ? each.Sql : $"{each.Sql} AS {each.Name}"));

    /// <summary>Names a value, so that it is worked out once for each row.</summary>
    public string Let(string value)
    {
        if (steps.Find(step => step.Name == value || (step.Name is not null && step.Sql == value)) is { } known)
            return known.Name!;
        steps.Add(new Step(Invariant($"{prefix}{steps.Count}"), value));
        return steps[^1].Name!;
    }

    public void Where(string condition) => steps.Add(new Step(null, condition));

    /// <summary>Gives out a value, by which the rows are grouped if there are sums. Returns its position.</summary>
    public int Key(string value)
    {
        string name = Let(value);
        if (!keys.Contains(name))
            keys.Add(name);
        return Output(name, name);
    }

    public int Sum(string value) => Aggregate($"sum({value})");

    public int Count() => Aggregate("count(*)");

    public int Aggregate(string call) => Output(Invariant($"{prefix}sum{outputs.Count}"), call);

    /// <summary>What a query around this one calls an output.</summary>
    public string NameOf(int output) => outputs[output].Name!;

    private int Output(string name, string sql)
    {
        if (outputs.FindIndex(output => output.Sql == sql) is >= 0 and int known)
            return known;
        outputs.Add(new Step(name, sql));
        return outputs.Count - 1;
    }
}
