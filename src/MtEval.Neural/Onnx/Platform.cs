using System.Runtime.InteropServices;
using Microsoft.ML.OnnxRuntime;

namespace MtEval.Neural.Onnx;

internal static class Platform
{
    /// <summary>Fails with what is needed, where ONNX Runtime's own library does not load.</summary>
    public static void RequireRuntime()
    {
        if (!NativeLibrary.TryLoad("onnxruntime", typeof(OrtEnv).Assembly, null, out _))
        {
            throw new EvalException(
                ErrorKind.MissingDependency,
                "ONNX Runtime, which runs the models, does not load here. It needs x64 Windows with the Visual C++ runtime, "
                    + "macOS 14 on arm64, or x64 or arm64 Linux with glibc 2.27."
            );
        }
    }
}
