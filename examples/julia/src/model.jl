# The catalogue: ready generators and analyses, chosen and set up by name.

"The names of the models."
catalogue() = until_nothing(index -> text(C.lpdist_catalogue(index)))

"""
    Model(name; parameters...)

A parameter is a number, a matrix, a choice as a symbol or a string, or a design prior such as `"beta(3,7)"`.
Pilot data may be a table with named columns, such as a named tuple or a data frame, or `table => "arm,sbp"` to choose
among them.
"""
const Model = Handle{C.lpdist_model}

set(model::Model, name, value::Real) = C.lpdist_model_set_number(model, name, value)
set(model::Model, name, value::Union{AbstractString,Symbol}) = C.lpdist_model_set(model, name, string(value))
set(model::Model, name, values::AbstractVecOrMat) = C.lpdist_model_set_table(model, name, table(values)...)
set(model::Model, name, data) = set(model, name, data => C_NULL)
set(model::Model, name, (data, columns)::Pair) = C.lpdist_model_set_data(model, name, Table(data), columns)

function Model(name::Union{AbstractString,Symbol}; parameters...)
    model = create(Model, C.lpdist_model_free, (), C.lpdist_model_new, string(name))
    for (parameter, value) in parameters
        check(set(model, string(parameter), value), model)
    end
    model
end

Generator(model::Model) = create(Generator, C.lpdist_generator_free, (), C.lpdist_model_generator, model; source = model)
Analysis(model::Model) = create(Analysis, C.lpdist_analysis_free, (), C.lpdist_model_analysis, model; source = model)

"The texts that apply, by their names."
texts(getter, arguments...) =
    (; (name => value for (name, value) in pairs(map(code -> text(getter, arguments..., code), TEXT))
        if value !== nothing)...)

"What the model is, in words, with the same for each of its `parameters`."
function describe(model::Model)
    parameters = until_nothing() do index
        kind = symbol(KIND, C.lpdist_model_parameter_kind(model, index))
        traits = map(trait -> C.lpdist_model_parameter_is(model, index, trait) != 0, TRAIT)
        kind === :none ? nothing : (; kind = kind, texts(C.lpdist_model_parameter_text, model, index)..., traits...)
    end
    (; texts(C.lpdist_model_text, model)..., parameters = parameters)
end
