using System.Runtime.ExceptionServices;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Scanning;

/// <summary>
/// Each thread takes the next block, reads it into its batch, waits for its turn and commits.
/// Failures wait for their turn too, so the first one in the table is reported at any number of threads.
/// </summary>
internal sealed class BlockPipeline(
    IEnumerator<RowBlock> blocks,
    RowFilter filter,
    Func<IRowBatch> newBatch,
    Reading reading
)
{
    // Commits are serial, so more threads than this only wait.
    private const int MostThreads = 8;
    private const int MostErrors = 5;

    private readonly Lock source = new();
    private readonly object turns = new();
    private readonly List<Thread> helpers = [];
    private int taken;
    private int committed;
    private bool exhausted;
    private volatile ExceptionDispatchInfo? failure;

    public void Run()
    {
        Work();
        foreach (Thread helper in helpers)
            helper.Join();
        failure?.Throw();
    }

    private void Work()
    {
        IRowBatch? batch = null;
        while (failure is null)
        {
            int turn = 0;
            try
            {
                if (Take(ref turn) is not { } block)
                    return;
                Process(block, batch ??= newBatch(), turn);
            }
            catch (Exception error)
            {
                if (WaitFor(turn))
                    failure = ExceptionDispatchInfo.Capture(error);
            }

            lock (turns)
            {
                committed++;
                Monitor.PulseAll(turns);
            }
        }
    }

    private RowBlock? Take(ref int turn)
    {
        lock (source)
        {
            if (exhausted)
                return null;
            turn = taken++;
            exhausted = true;
            reading.Cancellation.ThrowIfCancellationRequested();
            if (!blocks.MoveNext())
                return null;
            exhausted = false;

            // A table of one block starts no thread.
            while (turn == 1 && helpers.Count < Math.Min(reading.Threads, MostThreads) - 1)
            {
                var helper = new Thread(Work) { IsBackground = true };
                helper.Start();
                helpers.Add(helper);
            }

            return blocks.Current;
        }
    }

    private void Process(RowBlock block, IRowBatch batch, int turn)
    {
        using (RowCursor row = block.Open())
        {
            for (bool more = true; more; )
            {
                more = Fill(batch, row);
                if (!WaitFor(turn))
                    break;
                batch.Commit(row.File);
                reading.Cancellation.ThrowIfCancellationRequested();
            }
        }

        block.Release();
    }

    /// <summary>Reads rows until the block ends or, with true, the batch is full.</summary>
    private bool Fill(IRowBatch batch, RowCursor row)
    {
        List<InputError> errors = [];
        for (int badRows = 0; badRows < MostErrors; badRows++)
        {
            try
            {
                bool more = ReadRows(batch, row);
                if (badRows == 0)
                    return more;
                break;
            }
            catch (InputException bad)
            {
                errors.AddRange([.. bad.Errors.Where(error => !errors.Exists(known => HaveOneCure(known, error)))]);
            }
        }

        throw new InputException(errors);
    }

    // One change to the model mends all the rows that name the same key.
    private static bool HaveOneCure(InputError one, InputError other) =>
        one == other || (one.Key is not null && one.Key == other.Key);

    private bool ReadRows(IRowBatch batch, RowCursor row)
    {
        while (row.Next())
        {
            if (!filter.IsData(row))
                continue;
            if (filter.IsWanted(row))
                batch.Read(row);
            else
                batch.PassOver(row);
            if (batch.IsFull)
                return true;
        }

        return false;
    }

    /// <summary>False if an earlier block failed.</summary>
    private bool WaitFor(int turn)
    {
        lock (turns)
        {
            while (committed != turn && failure is null)
                Monitor.Wait(turns);
            return failure is null;
        }
    }
}
