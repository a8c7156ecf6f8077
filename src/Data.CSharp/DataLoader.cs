namespace FairCoverage.Data;

/// <summary>Reads tables into an instance.</summary>
public static class DataLoader
{
    /// <summary>Reads the elements, the sets and their costs. The result is the same at any number of threads.</summary>
    /// <exception cref="InputException">The data cannot be read as described.</exception>
    /// <exception cref="OperationCanceledException">Reading was cancelled.</exception>
    public static LoadedData Load(ElementsSpec elements, SetsSpec sets, CostsSpec? costs = null, int? threads = null, CancellationToken cancellation = default) =>
        throw new NotImplementedException();

    /// <summary>Proposes a starter model from the columns of a table.</summary>
    /// <exception cref="InputException">The table cannot be read, or nothing in it can serve as sets.</exception>
    public static Suggestion Suggest(TableSource table, CancellationToken cancellation = default) =>
        throw new NotImplementedException();
}
