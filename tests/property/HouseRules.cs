using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using MtEval.Core.Joining;

namespace MtEval.PropertyTests;

public class HouseRules
{
    private static readonly Assembly Core = typeof(Metric).Assembly;

    // Each folder may use itself and those before it.
    private static readonly string[] Layers =
    [
        "Model",
        "Runtime",
        "Formats",
        "Text",
        "Kernels",
        "Joining/Storage",
        "Joining/Fit",
        "Joining/Tracks",
        "Joining/Diagnostics",
        "Joining/Keys",
        "Joining/Discovery",
        "Joining/Reading",
        "Joining/Assignment",
        "Joining/Alignment",
        "Joining/Catalogues",
        "Joining/Building",
        "Joining/Scores",
        "Joining/TestSetBuilder.cs",
        "Metrics",
        "Scrambling",
        "Scoring",
        "Checks",
        "Statistics",
        "NBest",
        "Results",
        "Reports",
        "Api",
    ];

    [Fact]
    public void The_core_knows_nothing_of_powershell_or_the_console() =>
        Assert.DoesNotContain(Core.GetReferencedAssemblies(), name => name.Name is "System.Management.Automation" or "System.Console");

    [Fact]
    public void The_shell_sees_only_the_public_api() =>
        Assert.Equal(
            ["MtEval.Benchmarks", "MtEval.Cache", "MtEval.Judge", "MtEval.Neural", "MtEval.PropertyTests"],
            Core.GetCustomAttributes<InternalsVisibleToAttribute>().Select(friend => friend.AssemblyName).Order()
        );

    [Fact]
    public void Every_class_of_the_core_is_sealed_or_static_but_the_base_that_scores_were_released_with() =>
        Assert.Equal([typeof(MetricResult)], Core.GetTypes().Where(type => type is { IsClass: true, IsSealed: false }));

    [Fact]
    public void Nothing_public_can_be_changed_once_it_is_made() =>
        Assert.DoesNotContain(Core.GetExportedTypes().SelectMany(type => type.GetProperties()), property =>
            property.SetMethod is { } setter
            && (
                property.DeclaringType!.Namespace == "MtEval"
                || !setter.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit))
            )
        );

    [Fact]
    public void Records_and_the_test_set_hold_only_what_cannot_change_at_any_depth()
    {
        var reached = Core.GetTypes().Where(type => type.GetMethod("<Clone>$") is not null || type == typeof(TestSet)).ToHashSet();
        var waiting = new Queue<Type>(reached);
        var changeable = new List<string>();
        while (waiting.TryDequeue(out var owner))
        {
            foreach (var field in owner.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
            {
                var held = PartsOf(field.FieldType).ToList();
                if (!field.IsInitOnly || held.Exists(IsMutableCollection))
                    changeable.Add($"{owner.Name} {field.Name}");
                foreach (var type in held.SelectMany(OwnTypesBehind).Where(reached.Add))
                    waiting.Enqueue(type);
            }
        }

        Assert.Contains(typeof(RowPage), reached);
        Assert.True(changeable.Count == 0, string.Join('\n', changeable.Order()));

        static IEnumerable<Type> PartsOf(Type type) =>
            typeof(Delegate).IsAssignableFrom(type) ? [] : type.GenericTypeArguments.SelectMany(PartsOf).Prepend(type);

        static IEnumerable<Type> OwnTypesBehind(Type type) =>
            Core.GetTypes()
                .Where(own => type.Assembly == Core && type.IsAssignableFrom(own) && own is { IsInterface: false, IsEnum: false });

        // An interface such as IReadOnlyList may stand for an array that someone else still holds.
        static bool IsMutableCollection(Type type) =>
            type.IsArray || type.Namespace is "System.Collections" or "System.Collections.Generic" or "System.Collections.Concurrent";
    }

    [Fact]
    public void Each_folder_uses_only_those_before_it()
    {
        var root = Path.GetFullPath(
            Path.Combine(
                typeof(HouseRules)
                    .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
                    .Single(entry => entry.Key == "CoreFolder")
                    .Value!
            )
        );
        var trees = Directory
            .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Where(path =>
                FolderOf(path) is not ("bin" or "obj")
                || path.EndsWith(
                    $"Release{Path.DirectorySeparatorChar}net10.0{Path.DirectorySeparatorChar}MtEval.Core.GlobalUsings.g.cs",
                    StringComparison.Ordinal
                )
            )
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path))
            .ToList();
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("MtEval", StringComparison.Ordinal));
        var compilation = CSharpCompilation.Create("core", trees, libraries.Select(path => MetadataReference.CreateFromFile(path)));
        var uses = trees
            .Where(tree => FolderOf(tree.FilePath) != "obj")
            .AsParallel()
            .SelectMany(tree =>
                compilation.GetSemanticModel(tree) is var model
                    ? tree.GetRoot()
                        .DescendantNodes()
                        .OfType<SimpleNameSyntax>()
                        .Select(name => model.GetSymbolInfo(name).Symbol)
                        .Where(symbol => symbol is not (null or INamespaceSymbol) && symbol.Locations is [{ IsInSource: true }, ..])
                        .Select(symbol =>
                            (
                                File: Path.GetFileName(tree.FilePath),
                                From: FolderOf(tree.FilePath),
                                To: FolderOf(symbol!.Locations[0].SourceTree!.FilePath),
                                symbol.Name
                            )
                        )
                    : []
            )
            .Distinct()
            .ToList();

        Assert.Contains(uses, use => use is { From: "Scoring", To: "Model" });
        Assert.Empty(
            uses.Where(use => !Layers.Contains(use.From) || Array.IndexOf(Layers, use.To) > Array.IndexOf(Layers, use.From))
                .Select(use => $"{use.From}/{use.File} uses {use.To}: {use.Name}")
        );

        string FolderOf(string path) =>
            Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar) is var names && names[0] == "Joining"
                ? $"Joining/{names[1]}"
                : names[0];
    }
}
