using FairCoverage.Data.Cells;
using ParquetSharp;
using ParquetSharp.Schema;

namespace FairCoverage.Data.Parquet;

/// <summary>A column of the table, as a part of the file's tree of fields.</summary>
/// <param name="Name">Its name, after those of the structs that hold it.</param>
/// <param name="Leaf">The first of the file's columns that store it.</param>
/// <param name="IsPlain">Whether it holds values or lists of values, which is all that a model can use.</param>
internal sealed record ParquetField(string Name, int Leaf, bool IsPlain)
{
    public static List<ParquetField> AllOf(SchemaDescriptor schema)
    {
        List<ParquetField> fields = [];
        int nextLeaf = 0;
        void Add(Node node, string prefix)
        {
            using LogicalType annotation = node.LogicalType;
            bool isOpaque = annotation.Type is LogicalTypeEnum.Map or LogicalTypeEnum.Variant;
            bool isList = annotation.Type == LogicalTypeEnum.List || node.Repetition == Repetition.Repeated;
            if (node is GroupNode record && !isOpaque && !isList)
            {
                ForEachField(record, part => Add(part, $"{prefix}{node.Name}."));
                return;
            }

            // However a writer wraps the items of a list, they are the one leaf below it, and repeat once.
            int leaves = CountLeaves(node);
            if (leaves == 0)
                return;
            bool isPlain = !isOpaque && leaves == 1 && schema.Column(nextLeaf).MaxRepetitionLevel <= 1;
            fields.Add(new ParquetField(Names.Clean(prefix + node.Name), nextLeaf, isPlain));
            nextLeaf += leaves;
        }

        using GroupNode root = schema.GroupNode;
        ForEachField(root, field => Add(field, ""));
        return fields;
    }

    private static int CountLeaves(Node node)
    {
        if (node is not GroupNode group)
            return 1;
        int leaves = 0;
        ForEachField(group, field => leaves += CountLeaves(field));
        return leaves;
    }

    private static void ForEachField(GroupNode group, Action<Node> visit)
    {
        for (int index = 0; index < group.FieldCount; index++)
        {
            using Node field = group.Field(index);
            visit(field);
        }
    }
}
