namespace MtEval.Core.Runtime;

/// <summary>
/// Lets one thread reuse the tables of its last segment for its next one. Segments ask for the same kinds of object
/// in the same order, so position is all the bookkeeping needed. Without this, a third of the time goes to the garbage collector.
/// </summary>
internal sealed class Scratch
{
    private readonly List<object> _objects = [];
    private int _next;

    /// <summary>An object in whatever state it was left.</summary>
    public T Rent<T>()
        where T : class, new()
    {
        if (_next == _objects.Count)
            _objects.Add(new T());
        else if (_objects[_next] is not T)
            _objects[_next] = new T();
        return (T)_objects[_next++];
    }

    /// <summary>Declares everything rented so far free again.</summary>
    public Scratch Recycle()
    {
        _next = 0;
        return this;
    }
}
