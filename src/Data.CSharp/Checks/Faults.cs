namespace FairCoverage.Data;

/// <summary>Gathers what is wrong with a description of the data.</summary>
internal sealed class Faults
{
    private readonly List<InputError> errors = [];

    public void Refuse(bool isWrong, string key, string message)
    {
        if (isWrong)
            errors.Add(new InputError(null, null, message, key));
    }

    public void Check(IReadOnlyList<ColumnCondition> where, string key)
    {
        foreach (ColumnCondition part in where)
            Refuse(part.Condition.Fault is not null, key, $"For \"{part.Column}\": {part.Condition.Fault}");
    }

    public void ThrowIfAny()
    {
        if (errors.Count > 0)
            throw new InputException(errors);
    }
}
