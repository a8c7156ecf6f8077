namespace FairCoverage.Data.Outputs;

/// <summary>Writes a row for each element, as it comes, in one format.</summary>
internal interface ICoveredWriter : IDisposable
{
    /// <param name="id">The element's name.</param>
    /// <param name="isCovered">Whether enough chosen sets hold it.</param>
    /// <param name="sets">The chosen sets that hold it, joined with ";".</param>
    /// <param name="position">Its coordinates, if it has any.</param>
    void Write(ReadOnlySpan<char> id, bool isCovered, ReadOnlySpan<char> sets, ReadOnlySpan<double> position);

    /// <summary>Ends the file, which is not whole before.</summary>
    void Finish();
}
