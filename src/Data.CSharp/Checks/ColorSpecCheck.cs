using FairCoverage.Data.Cells;

namespace FairCoverage.Data;

/// <summary>The part of <see cref="SpecCheck"/> that is about colors and counts.</summary>
internal static class ColorSpecCheck
{
    public static void Check(ElementsSpec elements, Faults faults)
    {
        CheckCounts("elements", elements.Color, elements.ColorCounts, elements.Rest, faults);
        faults.Refuse(
            elements is { ColorCounts.Count: > 0, Count: not null, Rest: null },
            "elements.count",
            "color_counts already says how many elements a row has. "
                + "Remove count, or name a color for what they leave of it with rest."
        );
        faults.Refuse(
            elements is { Rest: not null, Count: null },
            "elements.rest",
            "rest needs count, the column with the row's total."
        );

        HashSet<string> names = [];
        foreach (AttributeSpec attribute in elements.Attributes)
        {
            string section = $"fairness.by.{attribute.Name}";
            faults.Refuse(Names.Trim(attribute.Name).IsEmpty, section, "An attribute needs a name.");
            faults.Refuse(!names.Add(attribute.Name), section, "This attribute is given twice. Keep one.");
            CheckCounts(section, attribute.Color, attribute.ColorCounts, attribute.Rest, faults);
            CheckBins(attribute, faults);
        }

        faults.Refuse(
            elements.NamedColors + elements.Attributes.Count(attribute => attribute.NamedColors == 0) > Limits.Colors,
            elements.Attributes.Count > 0 ? "fairness.by" : "elements.color_counts",
            $"This is past the limit of {Limits.Colors} colors in all. Sum the smallest groups."
        );
    }

    private static void CheckCounts(
        string section,
        IReadOnlyList<string> color,
        IReadOnlyList<string> counted,
        string? rest,
        Faults faults
    )
    {
        string key = $"{section}.color_counts";
        faults.Refuse(counted.Count > 0 && color.Count > 0, key, "Give color or color_counts, not both.");
        faults.Refuse(HasRepeat(counted), key, "color_counts names a column twice. Remove one.");
        if (rest is null)
            return;
        faults.Refuse(counted.Count == 0, $"{section}.rest", "rest is what color_counts leave. Give those too.");
        faults.Refuse(
            Names.Trim(rest).IsEmpty || counted.Any(name => Names.Folded(name) == Names.Folded(rest)),
            $"{section}.rest",
            "rest needs a name of its own, which none of color_counts has."
        );
    }

    private static void CheckBins(AttributeSpec attribute, Faults faults)
    {
        IReadOnlyList<Bin> bins = attribute.Bins;
        string key = attribute.Key("bins");
        faults.Refuse(
            bins.Count > 0 && (attribute.Color.Count > 1 || attribute.ColorCounts.Count > 0),
            key,
            "bins are for one column of numbers, not for several or for color_counts."
        );
        faults.Refuse(bins.Any(bin => !double.IsFinite(bin.Least)), key, "A bin must start at a finite number.");
        faults.Refuse(
            bins.DistinctBy(bin => bin.Least).Count() < bins.Count,
            key,
            "Two bins start at the same number. Give each the least number that has it."
        );
        faults.Refuse(
            HasRepeat([.. bins.Select(bin => bin.Color)]) || bins.Any(bin => Names.Trim(bin.Color).IsEmpty),
            key,
            "Each bin needs a name of its own."
        );
    }

    private static bool HasRepeat(IReadOnlyList<string> names) =>
        names.DistinctBy(name => Names.Folded(name)).Count() < names.Count;
}
