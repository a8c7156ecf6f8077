using System.Text.RegularExpressions;

namespace FairCoverage.Data.Cells;

/// <summary>What people write where they have no value.</summary>
internal static partial class Placeholders
{
    private static readonly MissingValues Usual = new(null);

    /// <summary>A mark, a negative code, a survey's code such as 99, or words such as "prefer not to say".</summary>
    public static bool Include(string cell) => Usual.IsBlank(cell) || Pattern().IsMatch(cell);

    [GeneratedRegex(
        """
            ^( [^\p{L}\p{N}]+ | -[0-9.,]+ | (9+[6-9] | 77+ | 88+) ([.,]0+)? | \(?(blank|empty)\)?
             | inf | infinity
             | none | nil | missing | unknown | unk | unspecified | undisclosed | anonymous | skipped | dk | tbd
             | (refus | declin | prefer\ not | rather\ not | (i\ )?(don.?t|do\ not)\ know) .*
             | no\ (answer|response|data|reply)
             | not\ (given|stated|known|specified|reported|applicable|available|answered)
             )$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant
    )]
    private static partial Regex Pattern();
}
