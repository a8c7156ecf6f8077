using System.Globalization;
using System.Text.RegularExpressions;

namespace FairCoverage.Data.Layers;

/// <summary>A part of a coordinate system in well-known text: <c>KEYWORD["name", 1.0, CHILD[...]]</c>.</summary>
internal sealed partial record WktNode(string Keyword, List<string> Values, List<WktNode> Children)
{
    private const int MostDepth = 32;

    public string Name => Values.FirstOrDefault("");

    /// <summary>Null if the text is not well formed.</summary>
    public static WktNode? Parse(string text)
    {
        Stack<WktNode> open = [];
        foreach (Match token in Token().Matches(text))
        {
            if (token.Groups["keyword"] is { Success: true } keyword)
            {
                var node = new WktNode(keyword.Value.ToUpperInvariant(), [], []);
                if (open.TryPeek(out WktNode? parent))
                    parent.Children.Add(node);
                open.Push(node);
            }
            else if (open.Count is 0 or > MostDepth)
                return null;
            else if (token.Value is not ("]" or ")"))
                open.Peek().Values.Add(token.Value.Trim('"'));
            else if (open.Pop() is var closed && open.Count == 0)
                return closed;
        }

        return null;
    }

    public double? Number(int index) =>
        double.TryParse(
            Values.ElementAtOrDefault(index),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double number
        )
            ? number
            : null;

    public WktNode? Find(params string[] keywords) => FindAll(keywords).FirstOrDefault();

    /// <summary>This node and those below it that have one of the keywords, outermost first.</summary>
    public IEnumerable<WktNode> FindAll(params string[] keywords) =>
        keywords.Contains(Keyword) ? [this] : Children.SelectMany(child => child.FindAll(keywords));

    [GeneratedRegex("""(?>(?<keyword>\w+)\s*[\[(])|"[^"]*"|[\])]|[^\s,\[\]()"]+""")]
    private static partial Regex Token();
}
