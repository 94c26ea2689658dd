"""The base of every mapping in a deck: keys in any letter case, none unknown, none ignored."""

from collections.abc import Mapping
from functools import cache
from typing import Annotated, Any, ClassVar, NoReturn

from pydantic import BaseModel, ConfigDict, TypeAdapter, ValidationError, ValidationInfo, model_validator
from pydantic_core import InitErrorDetails, PydanticCustomError

from shellcli.deck.punctuation import advice
from shellcli.errors import choices
from shellcli.spelling import folded
from shellcli.units import Units


class Unreadable(Exception):
    """A rule needed a value that has already been refused."""


class _Refused:
    """Stands for a refused value in a salvaged deck. Any use of it ends the rule that tried."""

    def _stop(self, *_: object) -> NoReturn:
        raise Unreadable

    __bool__ = __eq__ = __ne__ = __hash__ = __format__ = __str__ = _stop


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)
    REFUSED: ClassVar[Mapping[str, str]] = {}  # keys that other kinds take here, each with what to do instead
    OTHER_KEYS: ClassVar[Mapping[object, str]] = {}  # other names for its keys

    @model_validator(mode="wrap")
    @classmethod
    def _read(cls, data: Any, handler: Any, info: ValidationInfo) -> Any:
        if not isinstance(data, Mapping):
            return handler(data)
        names, may_be_empty = _keys(cls)
        known: dict[str, Any] = {}
        faults: list[tuple[str, str]] = []
        for key, value in data.items():
            name = names.get(key) or names.get(str(folded(key))) or cls.OTHER_KEYS.get(folded(key))
            if name is None:
                if len(faults) < 200:
                    faults.append((str(key), cls._refusal(key)))
            elif name in known:
                first = next(one for one in data if cls.OTHER_KEYS.get(folded(one), folded(one)) == name.lower())
                line = getattr(data, "lines", {}).get(first)
                faults.append((str(key), f"repeated key: '{first}'{f' on line {line}' if line else ''} is the same"))
            elif value is not None or name not in may_be_empty:
                known[name] = value
        known = cls._implied(known, info.context.units) | known if info.context else known
        errors: list[Any] = []
        try:
            model = handler(known)
        except ValidationError as error:
            if info.context and info.context.salvage:
                return cls._salvage(known, info)
            if not faults:
                raise
            errors = error.errors(include_url=False)
        if not faults or (info.context and info.context.salvage):
            return model
        details = [_detail("deck", (key,), None, {"text": text}) for key, text in faults]
        details += [_detail(e["type"], e["loc"], e["input"], {"text": e["msg"], **e.get("ctx", {})}) for e in errors]
        raise ValidationError.from_exception_data(cls.__name__, details)

    @classmethod
    def _implied(cls, given: Mapping[str, Any], units: Units) -> dict[str, Any]:
        """Defaults that follow from other keys, which are still as the deck typed them."""
        return {}

    @classmethod
    def _refusal(cls, key: Any) -> str:
        return (
            cls.REFUSED.get(str(folded(key)))
            or f"unknown key; {advice(key) or choices(key, dict.fromkeys(_keys(cls)[0].values()))}"
        )

    @classmethod
    def _salvage(cls, data: Mapping[str, Any], info: ValidationInfo) -> Any:
        values: dict[str, Any] = {name: _Refused() for name, field in cls.model_fields.items() if field.is_required()}
        for name, value in data.items():
            name = next((own for own, field in cls.model_fields.items() if field.alias == name), name)
            try:
                values[name] = _adapter(cls, name).validate_python(value, context=info.context)
            except ValidationError:
                values[name] = _Refused()
        return cls.model_construct(set(data), **values)

    def given(self, key: str) -> bool:
        """Whether the deck itself sets `key`."""
        return key in self.model_fields_set


def _detail(sort: str, loc: tuple[str | int, ...], value: Any, context: dict[str, Any]) -> InitErrorDetails:
    return {"type": PydanticCustomError(sort, "{text}", context), "loc": loc, "input": value}


@cache
def _keys(model: type[Model]) -> tuple[dict[str, str], set[str]]:
    """Each spelling's key, and the keys that may be written with nothing after them."""
    fields = {field.alias or name: field for name, field in model.model_fields.items()}
    names = {name.casefold(): name for name in fields} | {name: name for name in fields}
    empty = {
        name for name, field in fields.items() if field.get_default(call_default_factory=True) in (None, "", [], {})
    }
    return names, empty


@cache
def _adapter(model: type[Model], name: str) -> TypeAdapter[Any]:
    field = model.model_fields[name]
    annotation: Any = Annotated[field.annotation, *field.metadata] if field.metadata else field.annotation
    return TypeAdapter(annotation)
