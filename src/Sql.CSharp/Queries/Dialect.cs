using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace FairCoverage.Sql.Queries;

/// <summary>
/// How an engine spells the few things that the passes need. Every argument and result is SQL, unless it is called a
/// text or a number. A text reaches the engine only as hexadecimal digits, so nothing in the data can become SQL.
/// </summary>
internal abstract partial class Dialect
{
    /// <summary><see cref="Hash"/> stays below this, so that its sum over billions of rows is exact.</summary>
    public const long HashRange = 1L << 30;

    private const string PlainNumber = "^[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]{1,2})?$";

    /// <summary>The words for a left join whose right side has each key once.</summary>
    public virtual string LeftJoin => "LEFT JOIN";

    /// <summary>
    /// What ends each step's subquery, to keep a planner from working its value out again at every use.
    /// </summary>
    protected virtual string Fence => "";

    /// <summary>
    /// A column of <see cref="RowsOf"/>, from its position and from the name and type that the engine gives.
    /// </summary>
    public abstract SqlColumn Column(int position, string name, string type);

    /// <summary>The rows of a user's query. Its columns are named by position, so that no name needs quoting.</summary>
    public virtual Relation RowsOf(QueryText query, int columns) =>
        new($"{query.Enclosed} AS t({string.Join(", ", Enumerable.Range(0, columns).Select(PositionName))})");

    public abstract string Literal(string text);

    public string Literal(double number) => ToReal(Written(number));

    /// <summary>A number as a double.</summary>
    public abstract string ToReal(string number);

    /// <summary>A value as text, which is empty for null.</summary>
    public virtual string ToText(string value) => $"coalesce(CAST({value} AS VARCHAR), '')";

    /// <summary>A column as a double; null where it has no finite number that is plainly written.</summary>
    public string ToNumber(SqlColumn column)
    {
        if (column.Kind == ValueKind.Whole)
            return ToReal(column.Sql);
        if (column.Kind == ValueKind.Real)
            return $"CASE WHEN abs({ToReal(column.Sql)}) <= 1e308 THEN {ToReal(column.Sql)} ELSE NULL END";
        string text = Trim(ToText(column.Sql));
        return $"CASE WHEN {Matches(text, PlainNumber)} THEN {Parse(text)} ELSE NULL END";
    }

    /// <summary>Whether <see cref="ToNumber"/> has a number for this text.</summary>
    public static bool IsPlainNumber(string text) => PlainNumbers().IsMatch(text.Trim(' '));

    /// <summary>Without the spaces at its ends.</summary>
    public virtual string Trim(string text) => $"trim({text})";

    /// <summary>
    /// Without what a regular expression matches, which is fixed in this code and has no quote or backslash.
    /// </summary>
    public virtual string Without(string text, string pattern) => $"regexp_replace({text}, '{pattern}', '', 'g')";

    public virtual string BitAnd(string one, string other) => $"({one} & {other})";

    /// <summary>A whole number of 63 bits that is the same in every query.</summary>
    public abstract string WideHash(IEnumerable<string> values);

    public string Hash(IEnumerable<string> values) => BitAnd(WideHash(values), Invariant($"{HashRange - 1}"));

    /// <summary>A column in a form that <see cref="Hash"/> takes.</summary>
    public virtual string Hashable(SqlColumn column) => column.Sql;

    /// <summary>The number that goes with a text; 0 for any other. Numbers are not negative.</summary>
    public abstract string Lookup(string text, IReadOnlyDictionary<string, long> numbers);

    /// <summary>One of some numbers, by its position from 1; 0 for any other position.</summary>
    public virtual string Pick(string position, IReadOnlyList<double> numbers)
    {
        IEnumerable<string> cases = numbers.Select((number, at) => Invariant($"WHEN {at + 1} THEN {Literal(number)}"));
        return $"CASE {position} {string.Join(' ', cases)} ELSE {Literal(0)} END";
    }

    /// <summary>The sum of the different numbers that go with a list's items.</summary>
    public abstract string SumOfDistinct(string list, IReadOnlyDictionary<string, long> numbers);

    /// <summary>An array as a list of texts. In all lists, null stands for an empty list or an empty item.</summary>
    public abstract string ToTexts(string array);

    public virtual string Split(string text, string separator) => $"string_to_array({text}, {separator})";

    public virtual string Join(string list, string separator) => $"coalesce(array_to_string({list}, {separator}), '')";

    /// <summary>Those of some texts that are not empty.</summary>
    public abstract string ListOf(IEnumerable<string> items);

    /// <summary>The list where a condition holds, and otherwise an empty one.</summary>
    public virtual string ListIf(string condition, string list) => $"CASE WHEN {condition} THEN {list} END";

    public virtual string Append(string list, string item) => $"array_append({list}, {item})";

    public abstract string Length(string list);

    public abstract string Distinct(string list);

    /// <summary>As a step, gives a row for each item.</summary>
    public virtual string Unnest(string list) => $"unnest({list})";

    /// <summary>The aggregate that lists a group's texts.</summary>
    public virtual string Collect(string text) => $"array_agg({text})";

    public virtual string Page(long rows, long skipped) => Invariant($"LIMIT {rows} OFFSET {skipped}");

    /// <summary>The query, with no order and no limit.</summary>
    public virtual string Write(Select select)
    {
        string from = select.Source.From;
        foreach (Step step in select.Steps)
        {
            from = step.Name is null
                ? $"(SELECT * FROM {from}\nWHERE {step.Sql}) AS t"
                : $"(SELECT *, {step.Sql} AS {step.Name}\nFROM {from}{Fence}) AS t";
        }

        return $"SELECT {select.Outputs}\nFROM {from}{GroupBy(select)}";
    }

    protected static string GroupBy(Select select) =>
        select.GroupKeys.Count == 0 ? "" : $"\nGROUP BY {string.Join(", ", select.GroupKeys)}";

    // With an exponent, no engine takes it for a decimal.
    protected static string Written(double number) =>
        number.ToString("R", CultureInfo.InvariantCulture) is var text && text.Contains('E') ? text : $"{text}E0";

    protected static string PositionName(int position) => Invariant($"c{position}");

    protected static string Hex(string text) => Convert.ToHexStringLower(Encoding.UTF8.GetBytes(text));

    /// <summary>Whether a regular expression, as in <see cref="Without"/>, matches a text.</summary>
    protected abstract string Matches(string text, string pattern);

    /// <summary>A text as a double. It must not fail on other texts, unless CASE shields it from them.</summary>
    protected virtual string Parse(string text) => ToReal(text);

    [GeneratedRegex(PlainNumber)]
    private static partial Regex PlainNumbers();
}
