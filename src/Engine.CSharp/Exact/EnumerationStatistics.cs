using static FairCoverage.Engine.Exact.ProofParameters;

namespace FairCoverage.Engine.Exact;

/// <summary>
/// How often enumeration has finished, by the number of places left, so that it is tried only where it tends to.
/// </summary>
internal sealed class EnumerationStatistics
{
    private readonly (int Tried, int Finished)[] byPlaces = new (int, int)[MostPlaces + 1];

    public bool IsWorthTrying(int places, int openSets)
    {
        if (places <= 2 || openSets <= FewSets)
            return true;
        if (places > MostPlaces)
            return false;
        (int tried, int finished) = byPlaces[places];
        return tried <= (places <= FewPlaces ? 4 : 1) + (4 * finished) + (byPlaces[places - 1].Finished / 16);
    }

    public void Learn(int places, bool finished)
    {
        if (places > MostPlaces)
            return;
        byPlaces[places].Tried++;
        byPlaces[places].Finished += finished ? 1 : 0;
    }
}
