namespace FairCoverage.Data;

/// <summary>The <c>details</c> of a model: a table with a row for each set.</summary>
/// <param name="Table">The table.</param>
/// <param name="Set">The column of set names.</param>
public sealed record DetailsSpec(TableSource Table, string Set);

/// <summary>Picks sets by their details, for a rule on them.</summary>
/// <param name="Key">Names the answer in <see cref="LoadedData.Picked"/>, and the query in errors.</param>
public sealed record SetQuery(string Key)
{
    /// <summary>The conditions that a set must all meet.</summary>
    public IReadOnlyList<ColumnCondition> Where { get; init; } = [];

    /// <summary>Instead of <see cref="Where"/>: a column, each of whose values gives a group of sets.</summary>
    public string? Each { get; init; }
}

/// <summary>Sets that a <see cref="SetQuery"/> picked.</summary>
/// <param name="Description">Words such as <c>the sets with borough = "Queens"</c>.</param>
/// <param name="Names">Their names.</param>
public sealed record PickedSets(string Description, IReadOnlyList<string> Names);
