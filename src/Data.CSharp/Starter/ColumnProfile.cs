using System.Runtime.InteropServices;
using FairCoverage.Data.Cells;

namespace FairCoverage.Data.Starter;

/// <summary>The values that one column has in the rows examined.</summary>
internal sealed class ColumnProfile(string name, int index)
{
    private readonly Dictionary<string, int> rowsByValue = [];
    private readonly List<string> words = Names.WordsOf(name);

    public string Name => name;

    public int Index => index;

    /// <summary>The number of rows with each value that is not blank.</summary>
    public IReadOnlyDictionary<string, int> Values => rowsByValue;

    public int Rows { get; private set; }

    public int Filled { get; private set; }

    public bool IsFull => Filled == Rows;

    public bool IsUnique => Values.Count == Rows;

    public bool IsTypedList { get; set; }

    public bool IsNumeric => Filled > 0 && Values.Keys.All(value => double.IsFinite(NumberText.ParseEither(value)));

    public bool IsAmount => IsFull && Values.Keys.All(value => NumberText.ParseEither(value) >= 0);

    public bool IsCount => IsAmount && Values.Keys.All(value => double.IsInteger(NumberText.ParseEither(value)));

    /// <summary>Whether <c>from = "columns"</c> accepts it, and it tells some rows from others.</summary>
    public bool IsYesNo
    {
        get
        {
            const int MostSpellings = 6;
            if (Values.Count > MostSpellings)
                return false;
            List<string> members = [.. Values.Keys.Where(value => !YesNo.MeansNo(value))];
            return members.TrueForAll(value => YesNo.MeansYes(value)) ? Filled > 0 : members.Count == 1 && !IsFull;
        }
    }

    /// <summary>Adds a row's cell, which is "" if it is blank.</summary>
    public void Add(string value)
    {
        Rows++;
        if (value.Length == 0)
            return;
        Filled++;
        CollectionsMarshal.GetValueRefOrAddDefault(rowsByValue, value, out _)++;
    }

    /// <summary>Whether one of the words is in the column's name.</summary>
    public bool Mentions(params string[] any) => words.Exists(any.Contains);

    public bool IsCalled(params string[] any) => any.Contains(string.Concat(words));

    public bool EndsWith(string ending) => words.Count > 0 && words[^1].EndsWith(ending, StringComparison.Ordinal);
}
