using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Scanning;

/// <summary>
/// One thread's share of a table. Batches read side by side, and commit one at a time in the table's order.
/// </summary>
internal interface IRowBatch
{
    /// <summary>True when the batch should commit before it reads on.</summary>
    bool IsFull => false;

    /// <summary>Parses a row into the batch's own buffers.</summary>
    void Read(RowCursor row);

    /// <summary>Sees a row that <c>where</c> leaves out.</summary>
    void PassOver(RowCursor row) { }

    /// <summary>Hands on what was read from <paramref name="file"/>, and empties the batch.</summary>
    void Commit(string file);
}
