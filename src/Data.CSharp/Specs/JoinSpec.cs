namespace FairCoverage.Data;

/// <summary>One item of a <c>join</c>: adds the columns of the one row that agrees on the keys.</summary>
/// <param name="Table">The other table.</param>
/// <param name="On">The columns that must agree.</param>
public sealed record JoinSpec(TableSource Table, IReadOnlyList<JoinKey> On);

/// <summary>A column of each table of a join.</summary>
/// <param name="Mine">That of the table which has the join.</param>
/// <param name="Theirs">That of the table which is joined.</param>
public sealed record JoinKey(string Mine, string Theirs);

/// <summary>One item of a <c>strip_prefix</c>.</summary>
/// <param name="Column">The column.</param>
/// <param name="Prefix">The text to drop from the cells that start with it.</param>
public sealed record ColumnPrefix(string Column, string Prefix);
