using FairCoverage.Data.Colors;
using FairCoverage.Engine;

namespace FairCoverage.Data.Elements;

/// <summary>Sets rows aside within each combination of colors. It must see them in the table's order.</summary>
internal sealed class HoldoutSplit(HoldoutSpec spec, Coloring[] colorings)
{
    private readonly HoldoutPicker picker = new(spec.Share, spec.Seed);

    public bool PickedAny { get; private set; }

    public bool Picks(int ownColor, ReadOnlySpan<Tally> further)
    {
        ulong stratum = HoldoutPicker.Stratum(0, ownColor);
        foreach (Tally tally in further)
        {
            // A row with a count for each color has no one color to be grouped by.
            if (colorings[tally.Color / Coloring.Stride].Labels is not null)
                stratum = HoldoutPicker.Stratum(stratum, tally.Color);
        }

        bool picks = picker.Picks(stratum);
        PickedAny |= picks;
        return picks;
    }
}
