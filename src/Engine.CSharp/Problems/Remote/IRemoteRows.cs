namespace FairCoverage.Engine;

/// <summary>How to follow a pass over remote rows, and how to stop it.</summary>
/// <param name="Announce">Told the name of each pass as it starts.</param>
/// <param name="Cancellation">Stops the pass, which then throws.</param>
internal sealed record PassControl(Action<string>? Announce, CancellationToken Cancellation);

/// <summary>What is known of all the remote rows together.</summary>
/// <param name="Rows">Their number.</param>
/// <param name="Memberships">The names of sets that they list, with any repeats.</param>
/// <param name="IsUnweighted">As <see cref="Instance.IsUnweighted"/>.</param>
/// <param name="HasWholeValues">True when the weight of every row is a whole number.</param>
internal sealed record RemoteTotals(long Rows, long Memberships, bool IsUnweighted, bool HasWholeValues);

/// <summary>
/// Rows that are too many to fetch. Each call is a pass over all of them. Every instance that comes back has all the
/// sets and colors, and the totals of all the rows.
/// </summary>
internal interface IRemoteRows
{
    RemoteTotals Totals { get; }

    /// <summary>The most rows that one query may bring back.</summary>
    long FetchRows { get; }

    /// <summary>In units of the count. A size may be too high until its set has been in a <see cref="View"/>.</summary>
    long[] SetSizes { get; }

    /// <summary>About so many rows, each scaled up to stand for those left out.</summary>
    Instance Sample(long rows, long seed, Emphasis? emphasis, PassControl control);

    /// <summary>
    /// All the rows, merged as the focus sees them. A row that a leading set holds is in the first of those alone.
    /// </summary>
    Instance View(Focus focus, PassControl control);

    /// <summary>What <see cref="Multipliers.Price"/> would give on all the rows, or more.</summary>
    PricedSets Price(Multipliers multipliers, PassControl control);
}
