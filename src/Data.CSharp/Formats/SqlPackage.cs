using FairCoverage.Data.Elements;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Formats;

/// <summary>
/// What the package FairCoverage.Sql adds. It is found at run time, so that only its users download its engines.
/// </summary>
internal abstract class SqlPackage
{
    private static readonly Lazy<SqlPackage?> Found = new(() =>
        Type.GetType("FairCoverage.Sql.SqlSupport, FairCoverage.Sql") is { } type
            ? (SqlPackage?)Activator.CreateInstance(type)
            : null
    );

    public static SqlPackage? IfPresent => Found.Value;

    /// <param name="key">The key that needs the package.</param>
    public static SqlPackage For(string key) =>
        IfPresent
        ?? throw new InputException(
            new InputError(
                null,
                null,
                "This needs the package FairCoverage.Sql. Add it to the project, "
                    + "or add #r \"nuget: FairCoverage.Sql\" to the script.",
                key
            )
        );

    /// <summary>Opens a query to be read whole.</summary>
    public abstract Table Open(SqlTable table, string section, Reading reading);

    /// <summary>Whether these elements and sets could stay in an engine.</summary>
    public abstract bool CanLeaveInEngine(ElementsSpec elements, SetsSpec sets);

    /// <summary>Reads the totals of a query or a Parquet table that has more than fetch_rows; otherwise null.</summary>
    public abstract ReadElements? LeaveInEngine(ElementsSpec elements, SetsSpec sets, Reading reading);
}
