using FairCoverage.Data.Cells;
using FairCoverage.Data.Colors;
using FairCoverage.Data.Layers;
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

    /// <summary>True when a second table names the elements.</summary>
    public virtual bool FindsElementsById => false;

    /// <summary>Called once the columns of the elements are found, before any row is read.</summary>
    /// <param name="elements">What their positions mean, if they have any.</param>
    public virtual void Start(Positions? elements) { }

    /// <summary>Notes the sets that a row names, in any order. Called from any thread.</summary>
    public virtual void Read(RowCursor row, ReadOnlySpan<double> position, SetCodes sets) { }

    /// <summary>Announces the hash of the sets of an element that will be added soon.</summary>
    public virtual void Expect(uint setsHash) { }

    /// <summary>Takes an element, in the table's order, and returns a handle for <see cref="InstanceRow"/>.</summary>
    public abstract int Add(in Element element, in Place place);

    /// <summary>
    /// Takes the sets of a further row of an element, which is known by its row in the <see cref="IdIndex"/>.
    /// </summary>
    public virtual void AddToSets(int row, ReadOnlySpan<int> sets, in Place place) { }

    /// <summary>The name of a set that some element has been found in.</summary>
    public abstract string NameOf(int set);

    /// <summary>The map, with where the sets are.</summary>
    public virtual MapData AddTo(MapData map) => map;

    /// <summary>Gives the counts that were added so far a finer unit.</summary>
    public abstract void Rescale(int fromDecimals, int toDecimals);

    public abstract Instance Finish(ColorPlan colors, IdIndex ids);

    /// <summary>The row of the finished instance that holds an element whose total is above 0.</summary>
    public virtual int InstanceRow(int handle) => handle;
}
