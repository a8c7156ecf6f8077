using FairCoverage.Data;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Formats;
using FairCoverage.Data.Tables;
using FairCoverage.Sql.Engines;
using FairCoverage.Sql.Pushdown;
using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql;

/// <summary>The way in from the readers, which find this class by its name.</summary>
internal sealed class SqlSupport : SqlPackage
{
    /// <summary>
    /// Few elements with many pairs are read, since memory serves every question, up to about 2 GB.
    /// </summary>
    private const long UsualMostPairs = 60_000_000;

    public override Table Open(SqlTable table, string section, Reading reading) => Rows(table, section, reading);

    public override bool CanLeaveInEngine(ElementsSpec elements, SetsSpec sets) => !Refusals.Of(elements, sets).Any();

    public override ReadElements? LeaveInEngine(ElementsSpec elements, SetsSpec sets, Reading reading)
    {
        long fetchRows = elements.FetchRows ?? ElementsPlace.UsualFetchRows;
        if (elements.Table is SqlTable query && Rows(query, "elements", reading).CountUpTo(fetchRows) is { } rows)
        {
            bool hasManyPairs =
                sets is PairSets { Table: SqlTable pairs }
                && CanLeaveInEngine(elements, sets)
                && Rows(pairs, "sets", reading).CountUpTo(elements.FetchRows ?? UsualMostPairs) is null;
            reading.Queries.Elements = (query.Engine, rows);
            if (!hasManyPairs)
                return null;
        }

        if (Refusals.Of(elements, sets).ToList() is [_, ..] refused)
            throw new InputException(refused);
        return RemoteLoad.Read(
            elements with
            {
                Table = ParquetQuery.Of(elements.Table, "elements", reading),
                FetchRows = fetchRows,
            },
            sets is PairSets linked ? linked with { Table = ParquetQuery.Of(linked.Table, "sets", reading) } : sets,
            reading
        );
    }

    private static SqlRows Rows(SqlTable table, string section, Reading reading)
    {
        Connection connection = table.Engine switch
        {
            "duckdb" => new EmbeddedDuckDb(table.Folder, reading.Threads),
            "postgresql" => new PostgreSqlServer(table.ConnectionEnv!),
            "clickhouse" => new ClickHouseServer(table.ConnectionEnv!),
            _ => throw new ArgumentException("There is no such engine.", nameof(table)),
        };
        return new SqlRows(connection, table.Query, new Place(table.Name), section, reading);
    }
}
