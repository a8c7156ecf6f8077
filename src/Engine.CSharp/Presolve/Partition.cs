namespace FairCoverage.Engine.Presolve;

/// <summary>Rows divided into parts, which each new set splits further.</summary>
/// <param name="partOfRow">
/// Updated in place. Starts as <see cref="Subproblem.Untouched"/> or <see cref="Subproblem.AlreadyCovered"/>.
/// </param>
internal sealed class Partition(int[] partOfRow)
{
    private readonly Stack<int> emptied = new();
    private Part[] parts = new Part[1024];
    private int partCount;
    private int round;

    /// <summary>Moves these rows out of their parts, keeping together those that were together.</summary>
    public void Split(ReadOnlySpan<int> rows)
    {
        round++;
        int firstTouch = -1;
        foreach (int row in rows)
        {
            int from = partOfRow[row];
            int to;
            if (from == Subproblem.AlreadyCovered)
                continue;
            if (from == Subproblem.Untouched)
            {
                to = firstTouch >= 0 ? firstTouch : firstTouch = NewPart(shared: false);
            }
            else if (parts[from].Round != round && parts[from].Size == 1)
            {
                parts[from].IsShared = true;
                continue;
            }
            else
            {
                if (parts[from].Round != round)
                {
                    int half = NewPart(shared: true);
                    parts[from].Round = round;
                    parts[from].Half = half;
                }

                to = parts[from].Half;
                if (--parts[from].Size == 0)
                    emptied.Push(from);
            }

            parts[to].Size++;
            partOfRow[row] = to;
        }
    }

    /// <summary>Splits the parts that lie in two or more sets by the kind of their rows.</summary>
    public void SplitSharedBy(int[] rowKinds)
    {
        // The halves of a part form a chain through Half, so a kind is found by a short walk; past that, rows stay
        // alone.
        const int LongestWalk = 16;
        round++;
        for (int row = 0; row < partOfRow.Length; row++)
        {
            int part = partOfRow[row];
            if (part < 0 || !parts[part].IsShared)
                continue;
            if (parts[part].Round != round)
            {
                parts[part].Round = round;
                parts[part].Kind = rowKinds[row];
                parts[part].Half = -1;
            }
            int match = part;
            for (int steps = 0; match >= 0 && parts[match].Kind != rowKinds[row]; steps++)
                match = steps < LongestWalk ? parts[match].Half : -1;
            if (match < 0)
            {
                match = NewPart(shared: true);
                parts[match].Kind = rowKinds[row];
                parts[match].Half = parts[part].Half;
                parts[part].Half = match;
            }

            partOfRow[row] = match;
        }
    }

    /// <summary>For each part in use a number from 0, in the order of their first rows.</summary>
    public int[] NumberByFirstRow(out int count)
    {
        var number = new int[partCount];
        Array.Fill(number, -1);
        count = 0;
        foreach (int part in partOfRow)
        {
            if (part >= 0 && number[part] < 0)
                number[part] = count++;
        }

        return number;
    }

    private int NewPart(bool shared)
    {
        if (!emptied.TryPop(out int part))
            part = partCount++;
        if (part == parts.Length)
            Array.Resize(ref parts, 2 * part);
        parts[part] = new Part { IsShared = shared };
        return part;
    }

    private struct Part
    {
        public int Size;
        public int Round;
        public int Half;
        public int Kind;
        public bool IsShared;
    }
}
