using FairCoverage.Data.Cells;
using FairCoverage.Data.Colors;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Elements;

/// <summary>One <c>from</c>: it is handed each element, and makes the instance.</summary>
internal abstract class SetSource
{
    /// <summary>What the codes in <see cref="SetCodes"/> refer to, if some may be pending.</summary>
    public virtual Vocabulary? Vocabulary => null;

    /// <summary>The reach of a set, for a map.</summary>
    public virtual double? Radius => null;

    /// <summary>The position of each set, for a map.</summary>
    public virtual IReadOnlyDictionary<string, IReadOnlyList<double>> Sites =>
        new Dictionary<string, IReadOnlyList<double>>();

    /// <summary>True when a second table names the elements.</summary>
    public virtual bool FindsElementsById => false;

    /// <summary>Called once the columns of the elements are found, before any row is read.</summary>
    public virtual void Start() { }

    /// <summary>Notes the sets that a row names, in any order. Called from any thread.</summary>
    public virtual void Read(RowCursor row, ReadOnlySpan<double> position, SetCodes sets) { }

    /// <summary>Announces the hash of the sets of an element that will be added soon.</summary>
    public virtual void Expect(uint setsHash) { }

    /// <summary>Takes an element, in the table's order, and returns a handle for <see cref="InstanceRow"/>.</summary>
    public abstract int Add(in Element element, in Place place);

    /// <summary>Gives the counts that were added so far a finer unit.</summary>
    public abstract void Rescale(int fromDecimals, int toDecimals);

    public abstract Instance Finish(ColorPlan colors, IdIndex ids);

    /// <summary>The row of the finished instance that holds an element whose total is above 0.</summary>
    public virtual int InstanceRow(int handle) => handle;
}
