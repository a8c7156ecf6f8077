using FairCoverage.Data.Cells;
using FairCoverage.Data.Colors;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Layers;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary><c>from = "list"</c>.</summary>
internal sealed class ListSource(ListSets spec, TableScan scan) : MergingSource
{
    private static readonly string TypedSeparator = RowCursor.ListSeparator.ToString();

    private readonly Column column = scan.Column(spec.Column, "sets.column", ColumnRole.SetName);
    private readonly SetNames names = new(scan, "sets.column");
    private readonly string separator = spec.Separator ?? ";";
    private string[] compounds = [];
    private bool sawSeparator;
    private bool splitPlainText;

    public Column Column => column;

    public string Separator => separator;

    /// <summary>True when some of <c>names</c> hold the separator.</summary>
    public bool HasCompounds => compounds.Length > 0;

    public override Vocabulary Vocabulary => names;

    public override string NameOf(int set) => names[set];

    public override void Start(Positions? elements)
    {
        if (spec.Names is null)
            return;
        string[] all = [.. spec.Names.Select(name => Names.Clean(name))];
        names.Close(all);
        compounds = [.. all.Where(name => name.Contains(separator)).OrderByDescending(name => name.Length)];
    }

    public override void Read(RowCursor row, ReadOnlySpan<double> position, SetCodes sets)
    {
        ReadOnlySpan<char> cell = row[column.Index];
        if (row.Kind(column.Index) == CellKind.List)
        {
            Split(cell, TypedSeparator, sets);
        }
        else if (cell is ['[', .., ']'] or ['{', .., '}'] && separator == ",")
        {
            SplitBracketed(cell[1..^1], sets);
        }
        else if (spec.Names is not null)
        {
            SplitAroundCompounds(Names.Canonical(cell), sets);
        }
        else
        {
            if (!splitPlainText && cell.IndexOf(separator) >= 0)
                splitPlainText = true;
            Split(cell, separator, sets);
        }
    }

    public override Instance Finish(ColorPlan colors, IdIndex ids)
    {
        Instance instance = base.Finish(colors, ids);
        if (splitPlainText && SplitNames.Find(instance, separator) is >= 0 and int half)
        {
            scan.Reading.Warn(
                scan.Place,
                $"{Words.Quote(instance.SetNames[half])} and {Words.Quote(instance.SetNames[half + 1])} in "
                    + $"{column} look like halves of one name, but are read as two sets. "
                    + "If they are one, list all the sets in names, or use a separator that no name holds."
            );
        }
        if (
            spec.Names is not null
            && instance.SetNames.Except(instance.SetsByRow.Items.Distinct().Select(NameOf)).ToList() is [_, ..] unused
        )
        {
            scan.Reading.Warn(
                scan.Place,
                $"No row has {Words.List(unused)} in {column}, though names lists it. Check the spelling."
            );
        }
        return instance;
    }

    public override string[] FinishNames()
    {
        string[] all = names.Finish();
        if ((OtherSeparator(all) ?? LeftoverSyntax(all)) is { } doubt)
            scan.Reading.Warn(scan.Place, doubt);
        return all;
    }

    private string? OtherSeparator(string[] all)
    {
        if (sawSeparator || spec.Separator is not null || spec.Names is not null)
            return null;
        foreach (
            (char other, string written) in (ReadOnlySpan<(char, string)>)
                [(',', ","), ('|', "|"), ('\n', @"\n"), ('\t', @"\t")]
        )
        {
            if (Array.Find(all, name => name.Contains(other)) is { } example)
            {
                return $"No cell of {column} has a \";\", so {Words.Quote(example)} is read as one set. "
                    + $"If it is a list, set separator = \"{written}\".";
            }
        }

        return null;
    }

    private string? LeftoverSyntax(string[] all)
    {
        if (Array.Find(all, LooksLikeListSyntax) is not { } example)
            return null;
        return $"{Words.Quote(example)} in {column} is read as the name of a set, with its brackets or quotes. "
            + "If it is part of a list, write lists as a;b, or as ['a', 'b'] with separator = \",\".";
    }

    // ['a'], ('a', R's c("a", an empty list, or the first half of a name in quotes.
    private static bool LooksLikeListSyntax(string name) =>
        name is "[]" or "{}" or ['[' or '{' or '(', '"' or '\'', ..] or ['c', '(', '"', ..]
        || (name[0] == '"' && name.LastIndexOf('"') == 0);

    private void Split(ReadOnlySpan<char> cell, string between, SetCodes sets)
    {
        while ((between.Length == 1 ? cell.IndexOf(between[0]) : cell.IndexOf(between)) is >= 0 and int end)
        {
            // Writing only once keeps the threads from fighting over the cache line.
            if (!sawSeparator)
                sawSeparator = true;
            AddName(cell[..end], sets);
            cell = cell[(end + between.Length)..];
        }

        AddName(cell, sets);
    }

    private void SplitAroundCompounds(ReadOnlySpan<char> cell, SetCodes sets)
    {
        while (!(cell = Names.Trim(cell)).IsEmpty)
        {
            int least = LengthOfCompound(cell);
            int end = cell[least..].IndexOf(separator) is >= 0 and int offset ? least + offset : cell.Length;
            AddName(cell[..end], sets);
            cell = cell[Math.Min(cell.Length, end + separator.Length)..];
        }
    }

    /// <summary>The length of the longest name with a separator in it that is the first item; 0 if none is.</summary>
    private int LengthOfCompound(ReadOnlySpan<char> items)
    {
        foreach (string name in compounds)
        {
            if (!items.StartsWith(name))
                continue;
            ReadOnlySpan<char> rest = items[name.Length..];
            if (rest.IsEmpty || rest.StartsWith(separator) || Names.Trim(rest).StartsWith(separator))
                return name.Length;
        }

        return 0;
    }

    // ['a', 'b'], ['a' 'b'], ["a","b"] and {a,b}: how pandas, NumPy, JSON and PostgreSQL write a list as text.
    private void SplitBracketed(ReadOnlySpan<char> items, SetCodes sets)
    {
        while (!(items = Names.Trim(items)).IsEmpty)
        {
            int close = items[0] is '"' or '\'' ? ClosingQuote(items) : -1;
            int end = close >= 0 ? close : items.IndexOf(',');
            if (end < 0)
                end = items.Length;
            AddName(close < 0 ? items[..end] : Unescaped(items[1..close]), sets);
            items = items[Math.Min(end + 1, items.Length)..];
        }
    }

    private static int ClosingQuote(ReadOnlySpan<char> item)
    {
        for (int at = 1; at < item.Length; at += item[at] == '\\' ? 2 : 1)
        {
            if (item[at] != item[0])
                continue;
            ReadOnlySpan<char> rest = Names.Trim(item[(at + 1)..]);
            if (rest is [] or [',', ..] || (rest[0] is '"' or '\'' && char.IsWhiteSpace(item[at + 1])))
                return at;
        }

        return -1;
    }

    private static ReadOnlySpan<char> Unescaped(ReadOnlySpan<char> item)
    {
        if (!item.Contains('\\'))
            return item;
        try
        {
            return System.Text.RegularExpressions.Regex.Unescape(item.ToString());
        }
        catch (ArgumentException)
        {
            return item;
        }
    }

    private void AddName(ReadOnlySpan<char> padded, SetCodes sets)
    {
        if (Names.Trim(padded) is { IsEmpty: false } name)
            sets.Add(names, name);
    }
}
