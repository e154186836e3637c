using System.Runtime.InteropServices;
using Microsoft.ML.OnnxRuntime;

namespace MtEval.Neural.Onnx;

/// <summary>Numbers in one of our buffers, with their shape.</summary>
internal readonly record struct Values(Memory<float> Data, params long[] Shape);

/// <summary>A graph that is ready to run, on the calling thread alone. Several threads may run it at once.</summary>
internal sealed class Step : IDisposable
{
    private readonly InferenceSession _session;
    private readonly string[] _inputs;
    private readonly string[] _outputs;

    public Step(byte[] model, string[] inputs, string[] outputs)
    {
        Start();

        // An arena for each layer would keep each layer's largest batch.
        using var options = new SessionOptions
        {
            IntraOpNumThreads = 1,
            EnableCpuMemArena = false,
            EnableMemoryPattern = false,
            GraphOptimizationLevel = GraphOptimizationLevel.ORT_DISABLE_ALL,
            LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL,
        };
        _session = new InferenceSession(model, options);
        _inputs = inputs;
        _outputs = outputs;
    }

    public void Run(ReadOnlySpan<Values> inputs, params ReadOnlySpan<Values> outputs)
    {
        var values = Array.ConvertAll<Values, OrtValue>([.. inputs, .. outputs], one =>
            OrtValue.CreateTensorValueFromMemory(OrtMemoryInfo.DefaultInstance, one.Data, one.Shape)
        );
        try
        {
            using var options = new RunOptions();
            _session.Run(options, _inputs, values[.._inputs.Length], _outputs, values[_inputs.Length..]);
        }
        finally
        {
            Array.ForEach(values, value => value.Dispose());
        }
    }

    public void Dispose() => _session.Dispose();

    private static void Start()
    {
        try
        {
            OrtEnv.Instance().DisableTelemetryEvents();
        }
        catch (Exception failure) when (failure is TypeInitializationException or DllNotFoundException)
        {
            throw new EvalException(
                ErrorKind.MissingDependency,
                $"ONNX Runtime cannot be loaded on {RuntimeInformation.RuntimeIdentifier}. Learned metrics run on x64 Windows, x64 and arm64 Linux, and arm64 macOS. {failure.GetBaseException().Message.Split('\n')[0]}"
            );
        }
    }
}
