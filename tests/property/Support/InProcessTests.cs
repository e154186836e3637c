using Xunit.Abstractions;
using Xunit.Sdk;

namespace MtEval.PropertyTests;

/// <summary>Runs these tests one at a time in the caller's process, which tests/mutation does thousands of times.</summary>
public static class InProcessTests
{
    /// <summary>Each test case by its method's name and a number, as a function that is true if it passes.</summary>
    public static Dictionary<string, Func<bool>> All()
    {
        var found = new Discovery();
        using var framework = new XunitTestFramework(new NullMessageSink());
        using var discoverer = framework.GetDiscoverer(Reflector.Wrap(typeof(InProcessTests).Assembly));
        discoverer.Find(includeSourceInformation: false, found, found);
        return found
            .Cases.GroupBy(test => $"{test.TestMethod.TestClass.Class.Name}.{test.TestMethod.Method.Name}")
            .SelectMany(method => method.Select((test, n) => (Name: $"{method.Key} {n}", Test: test)))
            .ToDictionary(one => one.Name, one => new Func<bool>(() => Passes(one.Test)));
    }

    private static bool Passes(IXunitTestCase test)
    {
        using var stop = new CancellationTokenSource();
        using var bus = new SynchronousMessageBus(new NullMessageSink(), stopOnFail: false);
        return Task.Run(() => test.RunAsync(new NullMessageSink(), bus, [], new ExceptionAggregator(), stop)).Result.Failed == 0;
    }

    private sealed class Discovery : Xunit.LongLivedMarshalByRefObject, IMessageSink, ITestFrameworkDiscoveryOptions
    {
        private readonly TaskCompletionSource<List<IXunitTestCase>> _all = new();
        private readonly List<IXunitTestCase> _found = [];

        public List<IXunitTestCase> Cases => _all.Task.Result;

        public bool OnMessage(IMessageSinkMessage message)
        {
            if (message is ITestCaseDiscoveryMessage { TestCase: IXunitTestCase test })
                _found.Add(test);
            if (message is IDiscoveryCompleteMessage)
                _all.SetResult(_found);
            return true;
        }

        public TValue GetValue<TValue>(string name) => default!;

        public void SetValue<TValue>(string name, TValue value) { }
    }
}
