using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Scanning;

internal enum ColumnRole
{
    /// <summary>Any other use.</summary>
    Value,

    /// <summary>Says which element or color a row is, so a totals row may have its label here.</summary>
    Label,

    /// <summary>Names sets or nodes, and "total" may be such a name.</summary>
    SetName,

    /// <summary>Says whether a row is in one set, so it is often empty.</summary>
    Membership,

    /// <summary>May be empty in a row of data.</summary>
    Optional,

    /// <summary>Is only looked at for a starter model, which may not use it.</summary>
    Profiled,
}

/// <summary>A column that the model names. It has its <see cref="Index"/> once the table is open.</summary>
internal class Column(string name, string key, ColumnRole role)
{
    /// <summary>As the model writes it, or else as the table does, if the model gives a position.</summary>
    public string Name { get; set; } = Names.Clean(name);

    /// <summary>The model key that names it, such as "elements.color".</summary>
    public string Key => key;

    public ColumnRole Role => role;

    public int Index { get; set; } = -1;

    /// <summary>The row's cell, which must not be empty.</summary>
    public ReadOnlySpan<char> Required(RowCursor row) =>
        row[Index] is { IsEmpty: false } cell
            ? cell
            : throw row.PlaceOf(Index).Error($"The cell in {this} is empty. Fill it in, or remove the row.");

    public override string ToString() => $"column {Words.Quote(Name)}";
}
