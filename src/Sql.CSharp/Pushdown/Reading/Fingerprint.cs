using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Pushdown;

/// <summary>
/// The number of rows and a sum of their hashes, over all that the model reads. The first pass takes it, and each pass
/// that a figure or a bound comes from must find it again. One change in a billion is missed.
/// </summary>
internal sealed class Fingerprint(QueryRunner runner, string[] inputs)
{
    private Tally? expected;

    /// <summary>What the model reads of a row.</summary>
    public IReadOnlyList<string> Inputs => inputs;

    /// <summary>To be added before rows are multiplied, and counted on groups that have each row once.</summary>
    public Tally AddTo(Select select) => new(select.Count(), select.Sum(select.Let(runner.Dialect.Hash(inputs))));

    public void Expect(Tally first) => expected = first;

    public void Check(Tally again)
    {
        if (again.Rows != expected!.Rows || again.Hashes != expected.Hashes)
            throw runner.Changed();
    }

    /// <summary>Adds up the groups of one pass.</summary>
    public sealed class Tally(int rows, int hashes)
    {
        public long Rows { get; private set; }

        public long Hashes { get; private set; }

        public void Add(Reply group)
        {
            Rows += group.Whole(rows);
            Hashes += group.Whole(hashes);
        }
    }
}
