using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DuckDB.NET.Data;
using DuckDB.NET.Native;
using FairCoverage.Sql.Queries;
using static DuckDB.NET.Native.NativeMethods;

namespace FairCoverage.Sql.Engines;

/// <summary>
/// Functions that DuckDB calls on its own threads. In SQL, looking up the items of lists took three times a plain pass
/// at best.
/// </summary>
internal sealed unsafe class DuckDbFunctions
{
    /// <summary>Takes a text and the position of a table of numbers.</summary>
    public const string Lookup = "fc_lookup";

    /// <summary>Takes a list and the position of a table of numbers.</summary>
    public const string SumOfDistinct = "fc_sum_of_distinct";

    /// <summary>Takes a list.</summary>
    public const string HashList = "fc_hash_list";

    private readonly Lock adding = new();
    private volatile TextNumbers[] tables = [];

    /// <summary>Returns the table's position.</summary>
    public int Add(IReadOnlyDictionary<string, long> numbers)
    {
        lock (adding)
        {
            tables = [.. tables, new TextNumbers(numbers)];
            return tables.Length - 1;
        }
    }

    public void Register(DuckDBConnection connection)
    {
        using DuckDBLogicalType text = LogicalType.DuckDBCreateLogicalType(DuckDBType.Varchar);
        using DuckDBLogicalType list = LogicalType.DuckDBCreateListType(text);
        using DuckDBLogicalType whole = LogicalType.DuckDBCreateLogicalType(DuckDBType.BigInt);
        Register(connection, Lookup, [text, whole], whole, &LookUpTexts);
        Register(connection, SumOfDistinct, [list, whole], whole, &SumLists);
        Register(connection, HashList, [list], whole, &HashLists);
    }

    private void Register(
        DuckDBConnection connection,
        string name,
        DuckDBLogicalType[] arguments,
        DuckDBLogicalType result,
        delegate* unmanaged[Cdecl]<nint, nint, nint, void> body
    )
    {
        nint function = ScalarFunction.DuckDBCreateScalarFunction();
        ScalarFunction.DuckDBScalarFunctionSetName(function, name);
        foreach (DuckDBLogicalType argument in arguments)
            ScalarFunction.DuckDBScalarFunctionAddParameter(function, argument);
        ScalarFunction.DuckDBScalarFunctionSetReturnType(function, result);
        ScalarFunction.DuckDBScalarFunctionSetSpecialHandling(function);
        ScalarFunction.DuckDBScalarFunctionSetExtraInfo(function, GCHandle.ToIntPtr(GCHandle.Alloc(this)), &Release);
        ScalarFunction.DuckDBScalarFunctionSetFunction(function, body);
        DuckDBState state = ScalarFunction.DuckDBRegisterScalarFunction(connection.NativeConnection, function);
        ScalarFunction.DuckDBDestroyScalarFunction(ref function);
        if (state != DuckDBState.Success)
            throw new QueryException($"DuckDB did not accept the function {name}.");
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Release(nint handle) => GCHandle.FromIntPtr(handle).Free();

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void LookUpTexts(nint info, nint chunk, nint output)
    {
        if (Call.Of(info, chunk) is not { } call)
            return;
        var texts = (DuckDBString*)Vectors.DuckDBVectorGetData(call.Argument);
        ulong* hasText = Vectors.DuckDBVectorGetValidity(call.Argument);
        var numbers = (long*)Vectors.DuckDBVectorGetData(output);
        for (ulong row = 0; row < call.Rows; row++)
            numbers[row] = IsValid(hasText, row) ? call.Table.Find(texts + row) : 0;
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void SumLists(nint info, nint chunk, nint output)
    {
        if (Call.Of(info, chunk) is { } call)
            SumLists(call, (long*)Vectors.DuckDBVectorGetData(output));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumLists(Call call, long* sums)
    {
        var lists = new Lists(call.Argument);
        var found = new long[64];
        for (ulong row = 0; row < call.Rows; row++)
        {
            DuckDBListEntry list = lists[row];
            if (list.Length > (ulong)found.Length)
                found = new long[2 * list.Length];
            int count = 0;
            for (ulong item = list.Offset; item < list.Offset + list.Length; item++)
            {
                found[count] = lists.Has(item) ? call.Table.Find(lists.Items + item) : 0;
                count += found[count] != 0 ? 1 : 0;
            }

            long sum = 0;
            for (int at = 0; at < count; at++)
                sum += found.AsSpan(0, at).Contains(found[at]) ? 0 : found[at];
            sums[row] = sum;
        }
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void HashLists(nint info, nint chunk, nint output)
    {
        using var input = new DuckDBDataChunk(chunk);
        var lists = new Lists(DataChunks.DuckDBDataChunkGetVector(input, 0));
        HashLists(lists, DataChunks.DuckDBDataChunkGetSize(input), (ulong*)Vectors.DuckDBVectorGetData(output));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void HashLists(Lists lists, ulong rows, ulong* hashes)
    {
        for (ulong row = 0; row < rows; row++)
        {
            DuckDBListEntry list = lists[row];
            ulong hash = 0;
            for (ulong item = list.Offset; item < list.Offset + list.Length; item++)
                hash = lists.Has(item) ? TextNumbers.Hash(hash, lists.Items + item) : hash;
            hashes[row] = hash;
        }
    }

    private static bool IsValid(ulong* validity, ulong row) =>
        validity is null || ((validity[row / 64] >> (int)(row % 64)) & 1) != 0;

    /// <summary>A vector of lists of texts. A null list is empty.</summary>
    private readonly struct Lists
    {
        private readonly DuckDBListEntry* entries;
        private readonly ulong* hasList;
        private readonly ulong* hasItem;

        public Lists(nint vector)
        {
            entries = (DuckDBListEntry*)Vectors.DuckDBVectorGetData(vector);
            hasList = Vectors.DuckDBVectorGetValidity(vector);
            nint child = Vectors.DuckDBListVectorGetChild(vector);
            Items = (DuckDBString*)Vectors.DuckDBVectorGetData(child);
            hasItem = Vectors.DuckDBVectorGetValidity(child);
        }

        public DuckDBString* Items { get; }

        public DuckDBListEntry this[ulong row] => IsValid(hasList, row) ? entries[row] : default;

        public bool Has(ulong item) => IsValid(hasItem, item);
    }

    private sealed record Call(nint Argument, ulong Rows, TextNumbers Table)
    {
        /// <summary>Null when there is nothing to do. An exception here would end the process.</summary>
        public static Call? Of(nint info, nint chunk)
        {
            using var input = new DuckDBDataChunk(chunk);
            ulong rows = DataChunks.DuckDBDataChunkGetSize(input);
            if (rows == 0)
                return null;
            nint owner = ScalarFunction.DuckDBScalarFunctionGetExtraInfo(info);
            TextNumbers[] tables = ((DuckDbFunctions)GCHandle.FromIntPtr(owner).Target!).tables;
            ulong position = *(ulong*)Vectors.DuckDBVectorGetData(DataChunks.DuckDBDataChunkGetVector(input, 1));
            if (position < (ulong)tables.Length)
                return new Call(DataChunks.DuckDBDataChunkGetVector(input, 0), rows, tables[position]);
            ScalarFunction.DuckDBScalarFunctionSetError(info, "This function is not for use in a query.");
            return null;
        }
    }
}
