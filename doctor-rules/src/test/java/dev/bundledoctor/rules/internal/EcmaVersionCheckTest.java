package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EcmaVersionCheckTest {
    private static RuleTester.Outcome at(int edition, String code) {
        return RuleTester.of(new EcmaVersionCheck())
                .withOptions("{\"ecmaVersion\":" + edition + "}")
                .on(TestBuild.of(code));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '§',
            quoteCharacter = '¦',
            value = {
                "2015§f(a=>a)",
                "2015§class A{}",
                "2015§let a",
                "2015§for(const a in b);",
                "2015§f(`a`)",
                "2015§function*f(){}",
                "2015§for(a of b);",
                "2015§f(...a)",
                "2015§var{a}=b",
                "2015§function f(a=1){}",
                "2015§x={a}",
                "2015§x={a(){}}",
                "2015§x={getA(){}}",
                "2015§export{}",
                "2015§x=0b1",
                "2015§x=/a/y",
                "2015§x='\\u{1}'",
                "2015§function f(){new.target}",
                "2016§a**b",
                "2017§async function f(){await a}",
                "2017§f(a,)",
                "2018§x={...a}",
                "2018§async function f(){for await(a of b);}",
                "2018§async function*f(){}",
                "2018§x=/a/s",
                "2018§x=/(?<=a)b/",
                "2018§x=/\\p{L}/u",
                "2019§try{}catch{}",
                "2020§a?.b",
                "2020§a?.()",
                "2020§a?.[0]",
                "2020§a??b",
                "2020§x=import(a)",
                "2020§x=import.meta.url",
                "2020§x=1n",
                "2021§a||=b",
                "2021§x=1_0",
                "2022§class A{a=1}",
                "2022§class A{#a(){}}",
                "2022§class A{static{}}",
                "2022§await a",
                "2022§x=/a/d",
                "2023§¦#!/usr/bin/env node¦",
                "2024§x=/a/v",
                "2025§x=/(?i:a)/",
                "2025§x=import(a,{with:{}})",
                "2026§{using a=b}",
            })
    void eachFeatureIsSilentFromItsEditionOn(int edition, String code) {
        at(edition == 2015 ? 5 : edition - 1, code).finds("(ES" + edition + ")");
        at(edition, code).isSilent();
        at(2026, code).isSilent();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x=a?.5:1",
                "x='a?.b=>`'//let a",
                "x=/\\(?<a[(?<]\\?./",
                "x={get a(){},set a(b){}}",
                "var of,async,n=0x1b;x=[1,]",
                "x=a.class+a.import"
            })
    void lookalikesAreEs5(String code) {
        at(5, code).isSilent();
    }

    @Test
    void noTargetIsSkipped() {
        RuleTester.of(new EcmaVersionCheck()).on(TestBuild.of("")).skips("no target");
        RuleTester.of(new EcmaVersionCheck())
                .withOptions("{\"targets\":[\"ie 11\"]}")
                .on(TestBuild.of(""))
                .skips("bundler plugin");
    }
}
